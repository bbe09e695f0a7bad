using System.Runtime.InteropServices;
using System.Text;
using Qplc.Cli;
using Qplc.Cli.Output;
using Qplc.Language.Support;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Resources;

// The standard streams are UTF-8 whatever the locale, so that output is the same bytes everywhere.
var encoding = new UTF8Encoding(false);
var output = new StreamWriter(Console.OpenStandardOutput(), encoding, bufferSize: 1 << 14);
var errors = new StreamWriter(Console.OpenStandardError(), encoding) { AutoFlush = true };
return DeepStack.Continue(() =>
    Console.IsErrorRedirected ? new CommandLine(output, errors).Run(args) : RunOnTerminal()
);

int RunOnTerminal()
{
    ProgressLine progress = new(errors, isWorking: Console.IsInputRedirected || !args.Contains("-"));
    using var timer = progress.Start();

    // The signal then ends the process as usual, which tells a shell script to stop too.
    using var interruption = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ =>
    {
        timer.Dispose();
        progress.Before(errors).Write("\nqplc: interrupted\n");
    });
    CommandLine commandLine = new(progress.Before(output), progress.Before(errors));
    var status = new WorkScope(listener: progress.Hear).Run(() => commandLine.Run(args));
    progress.Erase();
    return status;
}
