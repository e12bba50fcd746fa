using Stela.Cli;

return (int)CommandLine.Run(args, Terminal.OfProcess());
