using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

/// <summary>
/// Starts the language server.
/// That is a second program, because its protocol library needs reflection and is slow to load.
/// </summary>
internal sealed class LspVerb()
    : Verb("lsp", "Serve an editor, by the Language Server Protocol on standard input and output.")
{
    private readonly Option<bool> stdio = Define.Option<bool>("--stdio", "Accepted, since editors pass it.");

    public override IEnumerable<Symbol> Symbols(Flags flags) => [stdio];

    public override int Run(Invocation call)
    {
        var server = Path.Combine(AppContext.BaseDirectory, "lsp", "qplc-lsp.dll");
        if (!File.Exists(server))
        {
            throw new UsageException(
                $"the language server is not at '{server}'. "
                    + "'make lsp' builds it, and 'make install' includes it."
            );
        }

        try
        {
            using var process = Process.Start(FindDotnet(), [server]);
            process.WaitForExit();
            return process.ExitCode;
        }
        catch (Win32Exception)
        {
            throw new UsageException(
                "the language server needs the .NET runtime: put 'dotnet' on the PATH, or set DOTNET_ROOT"
            );
        }
    }

    private static string FindDotnet()
    {
        var root = Environment.GetEnvironmentVariable("DOTNET_ROOT");
        if (root is not null && File.Exists(Path.Combine(root, "dotnet")))
            return Path.Combine(root, "dotnet");
        return "dotnet";
    }
}
