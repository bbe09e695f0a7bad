using Qplc.Fuzz.Generation;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;

namespace Qplc.Fuzz;

/// <summary>One check of a program.</summary>
/// <param name="Name">Its row in the table of endings.</param>
/// <param name="Verb">With <see cref="Flags"/>, repeats the check on the command line.</param>
internal abstract record Trial(string Name, string Verb)
{
    public abstract string Flags { get; }

    /// <summary>Never throws: a refusal or a crash is a finding too.</summary>
    public Finding Run(GeneratedProgram program)
    {
        try
        {
            return Check(CoreOf(program));
        }
        catch (DiagnosticException failure)
        {
            var message = $"{failure.Diagnostic.Id} {failure.Message}";
            if (failure.Diagnostic.Severity == Severity.Limit)
                return new(Ending.Refused, message);
            return new(Ending.Failed, message);
        }
        catch (Exception crash)
        {
            var place = $"{crash.GetType().Name} in {crash.TargetSite?.Name}";
            return new(Ending.Failed, $"{place}: {crash.Message}\n{crash.StackTrace}");
        }
    }

    protected virtual CoreProgram CoreOf(GeneratedProgram program) => program.Core;

    protected abstract Finding Check(CoreProgram program);
}
