-- Does the main job in the open buffer, and prints what Neovim gets to see. NeovimTests checks the transcript.
local patience = 60000
local message

local function say(step, text)
  io.stdout:write(step, ': ', (text:gsub('\n', ' '):gsub('\194\160', ' ')), '\n')
end

local function await(what, condition)
  assert(vim.wait(patience, condition, 20), 'no ' .. what)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function main()
  vim.lsp.handlers['window/showMessage'] = function(_, shown) message = shown.message end
  await('diagnostic', function() return #errors() > 0 end)
  local client = (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
  local document = { uri = vim.uri_from_bufnr(0) }

  local function request(method, params)
    params.textDocument = document
    local reply = vim.lsp.buf_request_sync(0, method, params, patience)[client.id]
    return assert(not reply.error, vim.inspect(reply.error)) and reply.result
  end

  local function hover(step, wanted)
    local text
    await(wanted, function()
      text = request('textDocument/hover', { position = { line = 7, character = 10 } }).contents.value
      return text:find(wanted, 1, true) ~= nil
    end)
    say(step, text)
  end

  local overlap = errors()[1]
  say('underlined', overlap.code .. ' on line ' .. overlap.lnum + 1)
  local place = { line = overlap.lnum, character = overlap.col }
  local fix = request('textDocument/codeAction', { range = { start = place, ['end'] = place }, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
  await('mending', function() return #errors() == 0 end)
  say('fixed', 'no errors')
  hover('hover', 'Abstract state')

  local solve = request('textDocument/codeLens', {})[1].command
  say('lens', solve.title)
  request('workspace/executeCommand', solve)
  await('verdict', function() return message ~= nil end)
  say('message', message)
  hover('solved', '`system wins')

  vim.cmd('%s/need = 3/need = 5/')
  hover('live', '`system wins iff fuel >= 5')

  local code
  client.config.on_exit = function(exit_code) code = exit_code end
  vim.lsp.stop_client(client.id)
  await('exit', function() return code ~= nil end)
  say('exit', tostring(code))
end

local ok, failure = pcall(main)
if not ok then say('failed', failure) end
vim.cmd('qall!')
