using System.IO.Pipelines;
using Qplc.Lsp;

// The protocol library would wait for ever for an editor that has died. So standard input is copied
// through a pipe, and the end of that copy stops the server too.
Pipe input = new();
Server server = new(input.Reader, Console.OpenStandardOutput());
var standardInput = Console.OpenStandardInput();
await Task.WhenAny(server.RunAsync(), standardInput.CopyToAsync(input.Writer)).Unwrap();
