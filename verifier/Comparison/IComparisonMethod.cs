using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Verifier.Comparison;

/// <summary>One way to decide a <see cref="Question"/>. <see cref="Methods"/> lists them.</summary>
internal interface IComparisonMethod
{
    /// <summary>The word by which a verdict names this method.</summary>
    string Name { get; }

    /// <summary>
    /// Returns null to decline, and the next method is then tried. A verdict is final, so a method
    /// that cannot decide declines, unless it is the last that could.
    /// </summary>
    Verification? TryCompare(Question question);

    /// <summary>The same, but it throws to decline a question that it has tried and failed at.</summary>
    /// <exception cref="DeclinedException">It says why.</exception>
    Verification? CompareOrExplain(Question question) => TryCompare(question);
}
