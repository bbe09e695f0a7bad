using System.Diagnostics;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Verifier.Comparison;

/// <summary>The comparison methods. Every verdict on a program or a file comes through here.</summary>
internal static class Methods
{
    /// <summary>In the order in which they are tried. The last never declines.</summary>
    private static readonly IComparisonMethod[] All =
    [
        new SampledMethod(),
        new SymbolicMethod(),
        new LockstepMethod(),
        new DenseMethod(),
    ];

    /// <summary>The verdict of the first method that takes the question.</summary>
    public static Verification Decide(Question question)
    {
        List<string> refusals = [];
        foreach (var method in All.Prepend(question.FirstMethod).OfType<IComparisonMethod>())
        {
            try
            {
                if (method.CompareOrExplain(question) is { } result)
                    return Explain(Label(result, method, question), refusals);

                // It leaves the question to a later method by choice, so earlier failures explain nothing.
                refusals.Clear();
            }
            catch (DeclinedException declined)
            {
                refusals.Add($"the {method.Name} method declined: {declined.Message}");
            }
            catch (DiagnosticException limit) when (refusals.Count > 0 && limit.IsLimit)
            {
                return Explain(Verification.Guarded(() => throw limit), refusals);
            }
        }

        throw new UnreachableException();
    }

    /// <summary>No larger limit lets the dense method take a wide circuit, so the other reasons matter more.</summary>
    private static Verification Explain(Verification result, List<string> refusals)
    {
        if (result.Verdict != Verdict.Inconclusive)
            return result;
        return refusals.Aggregate(result, (noted, refusal) => noted.WithNote(refusal));
    }

    private static Verification Label(Verification result, IComparisonMethod method, Question question)
    {
        result = result with { Method = method.Name, AllowedDistance = question.Tolerance };
        if (!result.Passes)
            return result with { Covered = null };
        return result with { Covered = result.Covered ?? Coverage.Of(question, result) };
    }
}
