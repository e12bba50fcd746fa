// Generates the C# lexers and parsers from grammar/. With --check it changes nothing, and fails if they are out of date.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const formats = join(root, "server", "Stela.Language", "Formats");
const grammars = readdirSync(join(root, "grammar"))
  .filter((file) => file.endsWith(".g4"))
  .map((file) => basename(file, ".g4"));

/**
 * @param {string} folder Receives the generator's output.
 */
function runGenerator(folder) {
  const tool = join(root, "node_modules", "antlr-ng", "dist", "cli", "runner.js");
  if (!existsSync(tool)) {
    throw new Error("The parser generator is not installed. Run: npm install");
  }
  const options = ["-Dlanguage=CSharp", "--generate-listener", "false", "--package", "Stela.Language", "-o", folder];
  const run = spawnSync(process.execPath, [tool, ...options, ...grammars.map((name) => `${name}.g4`)], {
    cwd: join(root, "grammar"),
    encoding: "utf8",
  });
  const output = run.stdout + run.stderr;
  // The generator exits with 0 even when a grammar has errors.
  if (run.status !== 0 || /(error|warning)\(/.test(output)) {
    throw new Error(output);
  }
}

/**
 * Hides the class from users of the library, for which ANTLR has no option. The code itself stays as it was generated.
 * @param {string} code
 */
function adapt(code) {
  return code.replaceAll("\r\n", "\n").replace(/^public partial class/m, "internal partial class");
}

const scratch = mkdtempSync(join(tmpdir(), "stela-parsers-"));
try {
  runGenerator(scratch);
  for (const file of grammars.flatMap((name) => [`${name}Lexer.cs`, `${name}Parser.cs`])) {
    const target = join(formats, file.replace(/(Lexer|Parser)\.cs$/, ""), "Generated");
    const code = adapt(readFileSync(join(scratch, file), "utf8"));
    const path = join(target, file);
    if (!process.argv.includes("--check")) {
      mkdirSync(target, { recursive: true });
      writeFileSync(path, code);
    } else if (!existsSync(path) || readFileSync(path, "utf8") !== code) {
      throw new Error(`${file} does not match its grammar. Run: node scripts/generate-parsers.mjs`);
    }
  }
} catch (error) {
  process.stderr.write(`${error instanceof Error ? error.message : String(error)}\n`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
