using System.Runtime.InteropServices;
using Qplc.Cli;
using Qplc.Cli.Output;
using Qplc.Cli.Shell;

HugePages.AskForFirstAllocations();

var streams = StandardStreams.Open();
var output = new StreamWriter(streams.Output, Files.Utf8, Files.BufferChars);
var errors = new StreamWriter(streams.Errors, Files.Utf8) { AutoFlush = true };
if (Console.IsErrorRedirected || AsksForJsonMessages())
    return new CommandLine(output, errors).Run(args);

var waitsForTyping = !Console.IsInputRedirected && args.Contains("-");
ProgressLine progress = new(errors, isWorking: !waitsForTyping);
using var timer = progress.Start();
using var interruption = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => SayInterrupted());

CommandLine commandLine = new(progress.Before(output), progress.Before(errors), progress);
var status = commandLine.Run(args);
progress.Erase();
return status;

// Those have their own progress, in place of the line on the terminal.
bool AsksForJsonMessages() => string.Join('=', args).Contains("--messages=json");

// The signal then ends the process as usual, which tells a shell script to stop too.
void SayInterrupted()
{
    timer.Dispose();
    progress.Before(errors).Write("\nqplc: interrupted\n");
}
