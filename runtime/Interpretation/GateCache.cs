using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Support;

namespace Qplc.Runtime.Interpretation;

/// <summary>A matrix, row by row, on some positions among an application's qubits.</summary>
internal sealed record GateAction(
    Complex[] Matrix,
    ImmutableArray<int> Targets,
    ImmutableArray<int> Controls
);

/// <summary>Works out each gate application's matrices once for each value of the variables that it reads.</summary>
internal sealed class GateCache(long maxSteps)
{
    private const int TooManyGates = 2101;
    private const int MaxKept = 100_000;

    private readonly Dictionary<(Instruction, Value), GateAction[]> applications = [];
    private readonly Dictionary<(string Name, bool IsInverse), Complex[]> builtins = [];
    private readonly Dictionary<GateDefinition, double> lengths = new(ReferenceEqualityComparer.Instance);
    private int kept;

    public static List<Variable> VariablesOf(Gate gate)
    {
        List<Variable> variables = [];
        for (Stack<Formula> pending = new(gate.Arguments); pending.TryPop(out var formula); )
        {
            switch (formula)
            {
                case VariableFormula read when !variables.Contains(read.Variable):
                    variables.Add(read.Variable);
                    break;
                case UnaryFormula unary:
                    pending.Push(unary.Operand);
                    break;
                case BinaryFormula binary:
                    pending.Push(binary.Left);
                    pending.Push(binary.Right);
                    break;
            }
        }

        return variables;
    }

    public IEnumerable<GateAction> ActionsOf(Instruction instruction, Value[] slots, ValueHeap heap)
    {
        var unitary = (Unitary)instruction.Term!;
        var angles = Value.Unit;
        foreach (var slot in instruction.Operands.AsSpan(unitary.Qubits.Length))
            angles = heap.Pair(slots[slot], angles);
        if (applications.TryGetValue((instruction, angles), out var known))
            return known;

        var length = Length(unitary.Gate.Definition);
        if (length > maxSteps)
        {
            var message = $"this gate expands in {length:G3} steps, past the limit of --max-steps";
            throw DiagnosticException.Limit(TooManyGates, unitary.Span, message);
        }

        var actions = Expand(instruction, slots);
        if (kept + length > MaxKept)
            return actions;
        kept += (int)length;
        return applications[(instruction, angles)] = [.. actions];
    }

    private IEnumerable<GateAction> Expand(Instruction instruction, Value[] slots)
    {
        var unitary = (Unitary)instruction.Term!;
        var variables = VariablesOf(unitary.Gate);
        long Read(Variable variable) =>
            slots[instruction.Operands[unitary.Qubits.Length + variables.IndexOf(variable)]].Number;
        foreach (var gate in GateExpansion.Expand(unitary.Gate, Read, unitary.Span))
        {
            var isFixed = gate.Definition is BuiltinGate { ParameterCount: 0 };
            var key = (gate.Definition.Name, gate.IsInverse);
            var matrix = (isFixed ? builtins.GetValueOrDefault(key) : null)
                ?? GateMatrices.Of(gate, unitary.Span).ToRowMajorArray();
            if (isFixed)
                builtins[key] = matrix;
            yield return new(matrix, gate.Targets, gate.Controls);
        }
    }

    /// <summary>Each declaration can double this, so it is found before anything is expanded. A declared gate counts as one too.</summary>
    private double Length(GateDefinition definition) =>
        definition is not CompositeGate composite ? 1
        : lengths.TryGetValue(definition, out var length) ? length
        : DeepStack.IsLow ? DeepStack.Continue(Length, definition)
        : lengths[definition] = 1 + composite.Steps.Sum(step => Length(step.Gate.Definition));
}
