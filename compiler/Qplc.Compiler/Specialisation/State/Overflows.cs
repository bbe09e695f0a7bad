using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>
/// The ways in which a run can overflow. Each stop carries its cause, which becomes the text of a
/// warning if the stop is still in the circuit after optimisation.
/// </summary>
internal static class Overflows
{
    /// <param name="value">What a message calls the value, with any quotes.</param>
    public static Stop GrowingValue(SourceSpan loop, string value, long maxSize) =>
        At(loop, $"{value} keeps growing, and overflows past size {maxSize}");

    public static Stop GrowingRecursion(SourceSpan call, string procedure, long maxCalls) =>
        At(call, $"the recursion of '{procedure}' keeps growing, and overflows past {maxCalls} active calls");

    public static Stop TooManyIterations(SourceSpan loop, string target, bool isTailLoop, int bound)
    {
        var subject = isTailLoop ? "this chain of tail calls" : "this loop";
        return At(loop, $"{target} runs no loops, so {subject} overflows past {bound} rounds");
    }

    /// <param name="numbers">The values of the variables at which the angle has this error.</param>
    public static Stop BadAngle(
        SourceSpan gate,
        string error,
        IEnumerable<(string Name, double Value)> numbers
    )
    {
        var facts = numbers.Select(number =>
            FormattableString.Invariant($"'{number.Name}' is {number.Value}")
        );
        var values = string.Join(" and ", facts.Order(StringComparer.Ordinal));
        if (values.Length == 0)
            values = "a run gets here";
        return At(gate, $"{error} if {values}, which is reported as overflow");
    }

    public static Stop ZeroDivisor(SourceSpan gate) =>
        At(gate, "this angle may divide by zero, which is reported as overflow");

    public static Stop HugeNumber(SourceSpan operation) =>
        At(operation, "this number may reach 2^62, which is reported as overflow");

    private static Stop At(SourceSpan span, string cause) => new(StopReason.Overflow, cause) { Span = span };
}
