using System.CommandLine;
using System.Diagnostics;

namespace Qplc.Cli.Authoring;

/// <summary>Starts the language server, a second program because its protocol library needs reflection and is slow to load.</summary>
internal sealed class LspVerb()
    : Verb("lsp", "Serve an editor, by the Language Server Protocol on standard input and output.")
{
    private readonly Option<bool> stdio = new("--stdio") { Description = "Accepted, since editors pass it." };

    public override IEnumerable<Symbol> Symbols(Flags flags) => [stdio];

    public override int Run(Invocation call)
    {
        var server = Path.Combine(AppContext.BaseDirectory, "lsp", "qplc-lsp.dll");
        if (!File.Exists(server))
            throw new UsageException(
                $"the language server is not at '{server}'. 'make lsp' builds it, and 'make install' includes it."
            );

        try
        {
            using var process = Process.Start(Host(), [server]);
            process.WaitForExit();
            return process.ExitCode;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            throw new UsageException(
                "the language server needs the .NET runtime: put 'dotnet' on the PATH, or set DOTNET_ROOT"
            );
        }
    }

    private static string Host() =>
        Environment.GetEnvironmentVariable("DOTNET_ROOT") is { } root
        && File.Exists(Path.Combine(root, "dotnet"))
            ? Path.Combine(root, "dotnet")
            : "dotnet";
}
