namespace Qplc.Language.Diagnostics;

/// <summary>The functions of Q#, Qiskit and Python that a newcomer may call, and how QPL says each.</summary>
internal static class ForeignFunctions
{
    public const string MeasureHelp = "a measurement is written 'b = measure q'";
    public const string NewQubitHelp = "write 'new qbit q' for a qubit, or 'l = new qbit[n]' for a list";

    public static Hint? HintFor(string name) =>
        name switch
        {
            "M" or "MResetZ" or "Measure" => new Hint(MeasureHelp, Operator("measure ")),
            "Qubit" or "qubit" or "QuantumCircuit" or "QuantumRegister" => new Hint(
                NewQubitHelp,
                new CallRewrite(NewQubits)
            ),
            "len" or "Length" => new Hint("the length of a list is '#l'", Operator("#")),
            "range" => new Hint("a range is written 'for i in 0..n do { ... }'", new CallRewrite(Range)),
            "print" or "Message" => "a program's result is named by 'output x' at its end",
            "reset" or "Reset" => new Hint("write 'reset q', with no brackets", Statement("reset")),
            "barrier" or "output" => new Hint($"write '{name} a, b', with no brackets", Statement(name)),
            _ => null,
        };

    private static CallRewrite Statement(string keyword) =>
        new(arguments => $"{keyword} {string.Join(", ", arguments)}");

    private static CallRewrite Operator(string prefix) => new(arguments => ApplyOperator(prefix, arguments));

    /// <summary>A prefix operator binds tightly, so an operand other than a name keeps its brackets.</summary>
    private static string? ApplyOperator(string prefix, List<string> arguments)
    {
        if (arguments is not [var operand])
            return null;
        if (operand.All(char.IsLetterOrDigit))
            return prefix + operand;
        return $"{prefix}({operand})";
    }

    private static string? NewQubits(List<string> arguments) =>
        arguments switch
        {
            [] => "new qbit",
            [var count] => $"new qbit[{count}]",
            _ => null,
        };

    private static string? Range(List<string> arguments) =>
        arguments switch
        {
            [var end] => $"0..{end}",
            [var start, var end] => $"{start}..{end}",
            _ => null,
        };
}
