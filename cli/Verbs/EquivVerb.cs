using System.CommandLine;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class EquivVerb()
    : Verb("equiv", "Say whether two QPL programs, or two OpenQASM files, mean the same.")
{
    private readonly Argument<string> other = Define.File("other", "The file to compare it with.");

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, other, .. flags.Program, flags.Tolerance];

    public override int Run(Invocation call)
    {
        string[] paths = [call.Value(call.Flags.File), call.Value(other)];
        if (paths.All(path => path == Files.StandardStream))
            throw new UsageException("only one of the two files can be standard input");

        var first = call.Read(paths[0]);
        var second = call.Read(paths[1]);
        if (first.IsOpenQasm != second.IsOpenQasm)
        {
            throw new UsageException(
                "equiv takes two files of one language; "
                    + "to compare a program with a circuit, use verify --qasm"
            );
        }

        return call.Show(Compare(first, second, call.Options.Read()));
    }

    private static QplResult<QplVerification> Compare(QplSource first, QplSource second, QplOptions options)
    {
        if (first.IsOpenQasm)
            return QasmFile.FromSource(first).CompareWith(QasmFile.FromSource(second), options);
        return QplProgram.FromSource(first).CompareWith(QplProgram.FromSource(second), options);
    }
}
