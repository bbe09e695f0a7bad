using System.Globalization;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Simulation;

/// <summary>Numbers a file's qubits. Each numbering maps a wire to a cell of the top level.</summary>
internal static class QubitWires
{
    /// <summary>The register that a layout header means by <c>q[i]</c>.</summary>
    private const string HeaderRegister = "q";

    public static IEnumerable<Variable> Registers(QasmProgram program) =>
        program.Globals.Where(variable => variable.Type.IsQuantum);

    public static bool ArePhysical(QasmProgram program) =>
        Registers(program).All(register => PhysicalNumber(register) is not null);

    /// <summary>Physical qubits have their own numbers. Others go in the order of their declarations.</summary>
    public static Dictionary<int, int> ByPlace(QasmProgram program)
    {
        var registers = Registers(program).ToList();
        if (ArePhysical(program) && registers.DistinctBy(PhysicalNumber).Count() == registers.Count)
            return registers.ToDictionary(qubit => PhysicalNumber(qubit)!.Value, qubit => qubit.FirstCell);
        return InOrder(registers);
    }

    /// <summary>The register <c>q</c> comes first, wherever it is declared.</summary>
    public static Dictionary<int, int> ForLayout(QasmProgram program)
    {
        if (ArePhysical(program))
            return ByPlace(program);
        return InOrder(Registers(program).OrderBy(register => register.Name != HeaderRegister));
    }

    /// <summary>The register <c>q</c> alone, if the file has one.</summary>
    public static Dictionary<int, int> ForHeader(QasmProgram program)
    {
        if (Registers(program).FirstOrDefault(register => register.Name == HeaderRegister) is { } named)
            return InOrder([named]);
        return ByPlace(program);
    }

    /// <summary>The number n of each qubit <c>$n</c>, by its cell.</summary>
    public static Dictionary<int, int> PhysicalNumbers(QasmProgram program)
    {
        Dictionary<int, int> numbers = [];
        foreach (var qubit in Registers(program))
        {
            if (PhysicalNumber(qubit) is { } number)
                numbers[qubit.FirstCell] = number;
        }

        return numbers;
    }

    private static Dictionary<int, int> InOrder(IEnumerable<Variable> registers) =>
        registers.SelectMany(register => register.Cells).Index().ToDictionary();

    private static int? PhysicalNumber(Variable qubit)
    {
        if (
            qubit.Name is ['$', .. var digits]
            && int.TryParse(digits, CultureInfo.InvariantCulture, out var number)
        )
            return number;
        return null;
    }
}
