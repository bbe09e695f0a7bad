using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation;

/// <summary>Counts the work of static evaluation, so that compiling always ends.</summary>
internal sealed class Fuel(long limit)
{
    private const int OutOfSteps = 1001;

    private long spent;

    /// <summary>The term being evaluated.</summary>
    public SourceSpan Place { get; set; }

    public void Spend(int steps = 1)
    {
        spent += steps;
        if (spent > limit)
        {
            var message = FormattableString.Invariant($"compiling takes more than the limit of {limit} evaluation steps");
            throw new DiagnosticException(new Diagnostic(Severity.Limit, OutOfSteps, Place, message) { Help = "raise --max-steps" });
        }
    }
}
