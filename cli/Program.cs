using System.Text;
using Qplc.Cli;
using Qplc.Language.Support;

// The standard streams are UTF-8 whatever the locale, so that output is the same bytes everywhere.
var encoding = new UTF8Encoding(false);
var output = new StreamWriter(Console.OpenStandardOutput(), encoding);
var errors = new StreamWriter(Console.OpenStandardError(), encoding) { AutoFlush = true };
return DeepStack.Continue(() => new CommandLine(output, errors).Run(args));
