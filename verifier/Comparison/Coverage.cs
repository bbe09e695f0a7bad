namespace Qplc.Verifier.Comparison;

/// <summary>Words for what a comparison that passed has shown.</summary>
internal static class Coverage
{
    /// <summary>Every result, on the inputs that the question asks about.</summary>
    public static string Of(Question question, Verification result)
    {
        var results = "every result";
        if (question.Second.HasOutputQubits)
            results += " and the state of its qubits";
        if (result.Verdict == Verdict.Bounded)
            results += ", on the runs that do not overflow";
        return results + Inputs(question);
    }

    public static string Count(int count, string noun)
    {
        if (count == 1)
            return $"1 {noun}";
        return $"{count} {noun}s";
    }

    /// <summary>A clause that names the inputs. It is empty if there are none.</summary>
    public static string Inputs(Question question) =>
        question.InputWires switch
        {
            0 => "",
            1 => ", for every state of the input wire",
            var wires => $", for every state of the {wires} input wires",
        };
}
