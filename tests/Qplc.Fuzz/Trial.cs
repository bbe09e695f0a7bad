using Qplc.Fuzz.Generation;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;

namespace Qplc.Fuzz;

/// <summary>One check of a program. <paramref name="Verb"/> and <see cref="Flags"/> repeat it on the command line.</summary>
internal abstract record Trial(string Name, string Verb)
{
    protected const long StepLimit = 2_000_000;

    public abstract string Flags { get; }

    public Finding Run(GeneratedProgram program)
    {
        try
        {
            return Check(program.Core);
        }
        catch (DiagnosticException failure)
        {
            var ending = failure.Diagnostic.Severity == Severity.Limit ? Ending.Refused : Ending.Failed;
            return new(ending, $"QPL{failure.Diagnostic.Code:D4} {failure.Message}");
        }
        catch (Exception crash)
        {
            return new(
                Ending.Failed,
                $"{crash.GetType().Name} in {crash.TargetSite?.Name}: {crash.Message}\n{crash.StackTrace}"
            );
        }
    }

    protected abstract Finding Check(CoreProgram program);
}
