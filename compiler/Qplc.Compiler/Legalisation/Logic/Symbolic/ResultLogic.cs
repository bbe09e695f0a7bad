using Qplc.Language.Layouts;

namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>
/// Moves the logic that feeds the result out of the circuit and into its layout. The measured bits
/// that it reads become <c>result</c>. Each node is written once, however many use it.
/// <code>
/// result = (a, a xor b)    ⇒    result = (a, b); logic[0] = result[0] ^ result[1]
/// </code>
/// </summary>
internal sealed class ResultLogic
{
    /// <summary>How often each node is an operand, or a bit of the result.</summary>
    private readonly Dictionary<Node, int> uses = [];

    /// <summary>The nodes whose operands are written in the entry of their only user.</summary>
    private readonly HashSet<Node> absorbed = [];

    private readonly Dictionary<Node, BitLiteral> literals = [];
    private readonly List<Register> measured = [];
    private readonly List<DerivedBit> logic = [];

    /// <param name="result">The value of each bit that the circuit's layout reads.</param>
    public static Circuit MoveToLayout(Circuit circuit, List<Signal> result)
    {
        ResultLogic builder = new();
        builder.Define(result);
        var indices = result.Distinct().ToDictionary(signal => signal, builder.IndexOf);

        BitRenumbering renumbering = new(position => indices[result[position]]);
        var layout = renumbering.Apply(circuit.Layout) with
        {
            ResultWidth = builder.measured.Count,
            Logic = [.. builder.logic],
        };
        var bits = builder.measured.Select(bit => bit.IsSet);
        return circuit with { Result = [.. bits], Layout = layout };
    }

    private void Define(List<Signal> result)
    {
        var nodes = Signal.NodesOf(result);
        var gates = nodes.FindAll(node => node.IsGate);
        var operands = gates.SelectMany(gate => new[] { gate.Left, gate.Right });
        foreach (var signal in result.Concat(operands))
            uses[signal.Node] = uses.GetValueOrDefault(signal.Node) + 1;

        // Bits that are results themselves come first, in the order that they have on any target.
        var inputs = result.Select(signal => signal.Node).Concat(nodes).Distinct();
        foreach (var input in inputs.Where(node => node.Kind == NodeKind.Bit))
        {
            literals[input] = new(measured.Count, IsNegated: false);
            measured.Add(input.Bit!);
        }

        foreach (var gate in gates)
        {
            AbsorbIfAssociative(gate.Left, gate);
            AbsorbIfAssociative(gate.Right, gate);
        }

        foreach (var gate in gates.Where(gate => !absorbed.Contains(gate)))
            literals[gate] = DefineGate(gate);
    }

    private void AbsorbIfAssociative(Signal operand, Node user)
    {
        var isSameOperator = !operand.IsNegated && operand.Node.Kind == user.Kind;
        if (isSameOperator && uses[operand.Node] == 1)
            absorbed.Add(operand.Node);
    }

    private BitLiteral DefineGate(Node gate)
    {
        var operands = OperandsOf(gate);
        if (gate.Kind == NodeKind.Xor)
            return new(Add(new(LogicOperator.Xor, operands)), IsNegated: false);
        if (!operands.All(operand => operand.IsNegated))
            return new(Add(new(LogicOperator.And, operands)), IsNegated: false);

        // The network has no or, and writes one as a negated and of negations.
        var plain = operands.Select(operand => operand with { IsNegated = false });
        return new(Add(new(LogicOperator.Or, [.. plain])), IsNegated: true);
    }

    private ImmutableArray<BitLiteral> OperandsOf(Node gate)
    {
        List<BitLiteral> operands = [];
        Stack<Signal> pending = new([gate.Left, gate.Right]);
        while (pending.TryPop(out var operand))
        {
            if (!absorbed.Contains(operand.Node))
            {
                operands.Add(LiteralOf(operand));
                continue;
            }

            pending.Push(operand.Node.Left);
            pending.Push(operand.Node.Right);
        }

        return [.. operands.OrderBy(operand => operand.Bit)];
    }

    private BitLiteral LiteralOf(Signal signal)
    {
        var literal = literals[signal.Node];
        return literal with { IsNegated = literal.IsNegated != signal.IsNegated };
    }

    /// <summary>A value can only read a plain bit, so a constant or a negation gets an entry.</summary>
    private int IndexOf(Signal signal)
    {
        if (signal.IsConstant)
            return Add(DerivedBit.Constant(signal == Signal.True));

        var literal = LiteralOf(signal);
        if (literal.IsNegated)
            return Add(new(LogicOperator.And, [literal]));
        return literal.Bit;
    }

    private int Add(DerivedBit bit)
    {
        logic.Add(bit);
        return measured.Count + logic.Count - 1;
    }
}
