using System.Diagnostics;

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
        foreach (var method in All.Prepend(question.FirstMethod).OfType<IComparisonMethod>())
        {
            if (method.TryCompare(question) is { } result)
                return Label(result, method, question);
        }

        throw new UnreachableException();
    }

    private static Verification Label(Verification result, IComparisonMethod method, Question question)
    {
        result = result with { Method = method.Name, AllowedDistance = question.Tolerance };
        if (!result.Passes)
            return result with { Covered = null };
        return result with { Covered = result.Covered ?? Coverage.Of(question, result) };
    }
}
