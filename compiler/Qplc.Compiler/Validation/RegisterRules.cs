using static Qplc.Compiler.Validation.InvalidCircuitException;

namespace Qplc.Compiler.Validation;

/// <summary>
/// The rules on the scope of registers: each belongs to one body and has an id of its own, and a
/// routine neither writes nor returns a parameter.
/// </summary>
internal static class RegisterRules
{
    public static void Check(Circuit circuit)
    {
        Dictionary<int, Register> claimed = [];
        foreach (var routine in circuit.Body.Routines())
        {
            CheckParameters(routine);
            Claim([.. routine.Parameters, .. routine.Results, .. Mentions(routine.Body)], claimed);
        }

        var readAtEnd = circuit.Result.SelectMany(RegisterUse.Reads);
        Claim([.. readAtEnd, .. Mentions(circuit.Body)], claimed);
    }

    private static IEnumerable<Register> Mentions(Block body) =>
        body.Descendants().SelectMany(RegisterUse.Mentions);

    private static void CheckParameters(Routine routine)
    {
        var parameters = routine.Parameters.ToHashSet();
        var written = RegisterUse.WritesWithin(routine.Body);
        Require(!parameters.Overlaps(written), "a routine writes a parameter");
        Require(!parameters.Overlaps(routine.Results), "a routine returns a parameter");
    }

    /// <summary>Records the registers of one body, none of which an earlier body may have.</summary>
    private static void Claim(HashSet<Register> registers, Dictionary<int, Register> claimed)
    {
        foreach (var register in registers)
        {
            if (claimed.TryAdd(register.Id, register))
                continue;
            if (claimed[register.Id] == register)
                throw new InvalidCircuitException($"{register} is used in two bodies");
            throw new InvalidCircuitException($"{register} has the id of {claimed[register.Id]}");
        }
    }
}
