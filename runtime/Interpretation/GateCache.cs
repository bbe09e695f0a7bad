using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Gates;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Interpretation.Values;

namespace Qplc.Runtime.Interpretation;

/// <summary>
/// Expands each <c>*=</c> statement into matrices, once for each value of the variables that its
/// angles read.
/// </summary>
internal sealed class GateCache(ValueHeap heap, long maxSteps)
{
    private const int MaxCachedGates = 100_000;

    private readonly Dictionary<(Instruction Unitary, Value Angles), ExpandedGate[]> expansions = [];
    private readonly Dictionary<(string Name, bool IsInverse), Complex[]> fixedMatrices = [];
    private readonly Dictionary<GateDefinition, double> lengths = new(ReferenceEqualityComparer.Instance);
    private int cachedGates;

    /// <summary>The gates of an <see cref="Opcode.Unitary"/> instruction, in the order they apply.</summary>
    public IEnumerable<ExpandedGate> GatesOf(Instruction instruction, Value[] slots)
    {
        var unitary = (Unitary)instruction.Term!;

        // Packing the angles' variables into one interned value makes a key that is quick to hash.
        var angles = Value.Unit;
        foreach (var slot in instruction.Operands.AsSpan(unitary.Qubits.Length))
            angles = heap.Pair(slots[slot], angles);
        if (expansions.TryGetValue((instruction, angles), out var cached))
            return cached;

        var length = ExpandedLength(unitary.Gate.Definition);
        if (length > maxSteps)
            throw RuntimeDiagnostics.GateTooLong(unitary.Span, length);

        var gates = Expand(instruction, slots);
        if (cachedGates + length > MaxCachedGates)
            return gates;

        ExpandedGate[] expansion = [.. gates];
        expansions[(instruction, angles)] = expansion;
        cachedGates += (int)length;
        return expansion;
    }

    /// <summary>This is lazy, so a gate that is too long to cache takes no memory.</summary>
    private IEnumerable<ExpandedGate> Expand(Instruction instruction, Value[] slots)
    {
        var unitary = (Unitary)instruction.Term!;
        double Read(Variable variable) => heap.ToDouble(slots[instruction.SlotOf(variable)]);

        foreach (var gate in GateExpansion.Expand(unitary.Gate, Read, unitary.Span))
        {
            var matrix = MatrixOf(gate, unitary.Span);
            var isSwap = gate.Definition is BuiltinGate { Kind: BuiltinKind.Swap };
            yield return new ExpandedGate(matrix, gate.Targets, gate.Controls, isSwap);
        }
    }

    /// <summary>All uses of a built-in gate that has no angles share one matrix.</summary>
    private Complex[] MatrixOf(GateInstance gate, SourceSpan span)
    {
        var isFixed = gate.Definition is BuiltinGate { ParameterCount: 0 };
        var key = (gate.Definition.Name, gate.IsInverse);
        if (isFixed && fixedMatrices.TryGetValue(key, out var shared))
            return shared;

        var matrix = GateMatrices.Of(gate, span).ToRowMajorArray();
        if (isFixed)
            fixedMatrices[key] = matrix;
        return matrix;
    }

    /// <summary>
    /// The steps that expanding a gate takes, with one for each declared gate on the way. Each
    /// declaration can double this, so it is worked out before anything is expanded.
    /// </summary>
    private double ExpandedLength(GateDefinition definition)
    {
        if (definition is not CompositeGate composite)
            return 1;
        if (lengths.TryGetValue(definition, out var length))
            return length;
        if (DeepStack.IsLow)
            return DeepStack.Continue(ExpandedLength, definition);

        length = 1 + composite.Steps.Sum(step => ExpandedLength(step.Gate.Definition));
        lengths[definition] = length;
        return length;
    }
}
