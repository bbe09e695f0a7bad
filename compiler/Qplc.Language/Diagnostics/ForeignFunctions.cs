namespace Qplc.Language.Diagnostics;

/// <summary>The functions of Q#, Qiskit and Python that a newcomer may call, and how QPL says each.</summary>
internal static class ForeignFunctions
{
    private const string NewQubitHelp = "write 'new qbit q' for a qubit, or 'l = new qbit[n]' for a list";

    public static Hint? HintFor(string name) =>
        name switch
        {
            "M" or "MResetZ" or "Measure" => new Hint(
                "a measurement is written 'b = measure q'",
                Prefix("measure ")
            ),
            "Qubit" or "qubit" or "QuantumCircuit" or "QuantumRegister" => new Hint(
                NewQubitHelp,
                new CallRewrite(NewQubits)
            ),
            "len" or "Length" => new Hint("the length of a list is '#l'", Prefix("#")),
            "range" => new Hint("a range is written 'for i in 0..n do { ... }'", new CallRewrite(Range)),
            "print" or "Message" => "a program's result is named by 'output x' at its end",
            "reset" or "Reset" => new Hint("write 'reset q', with no brackets", Prefix("reset ")),
            "barrier" or "output" => new Hint($"write '{name} a, b', with no brackets", Prefix($"{name} ")),
            _ => null,
        };

    private static CallRewrite Prefix(string word) => new(arguments => word + string.Join(", ", arguments));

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
