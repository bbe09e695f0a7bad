using System.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Simulation;

/// <summary>
/// Adds a layout's logic to the file's code, each step as early as its operands are final. If it
/// waited for the end, the simulator would have to tell every pattern of <c>result</c> apart: a
/// count of 40 coins would be 2⁴⁰ branches, and not 41.
/// </summary>
internal sealed class EarlyDecoding
{
    private readonly Routine main;
    private readonly Routine extended = new();
    private readonly SourceSpan span;

    /// <summary>The new instructions, each with the position of the one that it goes before.</summary>
    private readonly List<(int Position, Instruction Step)> added = [];

    private EarlyDecoding(Routine main, SourceSpan span)
    {
        this.main = main;
        this.span = span;
        extended.Variables.AddRange(main.Variables);
        for (var cell = 0; cell < main.CellCount; cell++)
            extended.AddCell(main.IsQubit(cell));
    }

    /// <summary>
    /// Returns a new top level that leaves each bit of the layout in a cell. Returns null if there
    /// is no logic, or if a run could end without passing the new steps.
    /// </summary>
    /// <param name="resultCells">The cells of <c>result</c>.</param>
    public static DecodingProgram? TryInsert(
        Routine main,
        ProgramLayout layout,
        IEnumerable<int> resultCells,
        SourceSpan span
    )
    {
        if (layout.Logic.IsEmpty || main.Code.Exists(instruction => instruction is EndProgram))
            return null;

        EarlyDecoding pass = new(main, span);
        var finalAt = pass.FindFinalPositions();
        List<Value> bits = [.. resultCells.Select(cell => new Value(cell, finalAt.GetValueOrDefault(cell)))];
        foreach (var derived in layout.Logic)
            bits.Add(pass.Compute(derived, bits));
        pass.Splice();

        // Only the bits that values read are needed at the end.
        List<int> cells = [];
        Dictionary<int, int> newIndices = [];
        var direct = new BitRenumbering(Keep).Apply(layout);
        return new(pass.extended, direct with { ResultWidth = cells.Count, Logic = [] }, cells);

        int Keep(int bit)
        {
            if (newIndices.TryAdd(bit, cells.Count))
                cells.Add(bits[bit].Cell);
            return newIndices[bit];
        }
    }

    private static Address[] Written(Instruction instruction) =>
        instruction switch
        {
            MeasureQubit measure => [measure.Bit],
            Assign assign => assign.Target,
            Copy copy => copy.Target,
            Clear clear => clear.Target,
            Call call => call.Results,
            ApplyGate or ApplyChannel or ResetQubit or Wait => [],
            Jump or AssertDisjoint or EndProgram or Fail => [],
            _ => throw new UnreachableException(),
        };

    private static Expression Combine(LogicOperator logicOperator, Expression left, Expression right)
    {
        return logicOperator switch
        {
            LogicOperator.And => Build(IntegerOperation.And, (a, b) => a && b),
            LogicOperator.Or => Build(IntegerOperation.Or, (a, b) => a || b),
            LogicOperator.Xor => Build(IntegerOperation.Xor, (a, b) => a != b),
            _ => throw new UnreachableException(),
        };

        Expression Build(IntegerOperation operation, Func<bool, bool, bool> holds)
        {
            Scalar Apply(Scalar a, Scalar b) => Scalar.Of(holds(a.IsTrue, b.IsTrue));
            return new Binary(QasmType.Bool, left, right, Apply) { Operation = operation };
        }
    }

    private static Load Read(Value value) => new(QasmType.Bool, [new FixedAddress(value.Cell)]);

    /// <summary>For each cell, the first position past its last write that every run passes once.</summary>
    private Dictionary<int, int> FindFinalPositions()
    {
        var isStraight = FindStraightPositions();
        Dictionary<int, int> finalAt = [];
        var next = main.Code.Count;
        for (var position = main.Code.Count - 1; position >= 0; position--)
        {
            foreach (var cell in Address.PossibleCells(Written(main.Code[position])))
                finalAt.TryAdd(cell, next);
            if (isStraight[position])
                next = position;
        }

        return finalAt;
    }

    /// <summary>Whether each position is outside every branch and every loop.</summary>
    private bool[] FindStraightPositions()
    {
        var depthChanges = new int[main.Code.Count + 1];
        foreach (var (position, instruction) in main.Code.Index())
        {
            if (instruction is not Jump { Target.Position: var target })
                continue;
            depthChanges[Math.Min(position + 1, target)]++;
            depthChanges[Math.Max(position + 1, target)]--;
        }

        var isStraight = new bool[depthChanges.Length];
        var depth = 0;
        for (var position = 0; position < depthChanges.Length; position++)
        {
            depth += depthChanges[position];
            isStraight[position] = depth == 0;
        }

        return isStraight;
    }

    /// <summary>Takes in the operands one by one, in the order in which they become final.</summary>
    private Value Compute(DerivedBit derived, List<Value> bits)
    {
        Expression total = Constant.Bool(derived.Operator == LogicOperator.And);
        if (derived.Operands.IsEmpty)
            return Emit(total, main.Code.Count);

        Value latest = default;
        foreach (var (bit, isNegated) in derived.Operands.OrderBy(operand => bits[operand.Bit].FinalAt))
        {
            Expression operand = Read(bits[bit]);
            if (isNegated)
                operand = UnaryOperators.Not(operand);
            latest = Emit(Combine(derived.Operator, total, operand), bits[bit].FinalAt);
            total = Read(latest);
        }

        return latest;
    }

    private Value Emit(Expression value, int position)
    {
        var cell = extended.AddCell(isQubit: false);
        added.Add((position, new Assign(span, [cell], value)));
        return new(cell.Cell, position);
    }

    /// <summary>A jump to a position lands on the steps that are added before it.</summary>
    private void Splice()
    {
        var stepsAt = added.ToLookup(entry => entry.Position, entry => entry.Step);
        Dictionary<int, Label> labels = [];
        foreach (var jump in main.Code.OfType<Jump>())
            labels.TryAdd(jump.Target.Position, new());

        for (var position = 0; position <= main.Code.Count; position++)
        {
            if (labels.TryGetValue(position, out var label))
                label.Position = extended.Code.Count;
            extended.Code.AddRange(stepsAt[position]);
            if (position < main.Code.Count)
                extended.Code.Add(Relink(main.Code[position]));
        }

        Instruction Relink(Instruction instruction)
        {
            if (instruction is Jump jump)
                return jump with { Target = labels[jump.Target.Position] };
            return instruction;
        }
    }

    /// <summary>A cell, and the position from which it keeps its value.</summary>
    private readonly record struct Value(int Cell, int FinalAt);
}

/// <summary>A file's top level with the logic of its layout added.</summary>
/// <param name="Layout">It has no logic, and its bit i is in cell i of <paramref name="Cells"/>.</param>
internal sealed record DecodingProgram(Routine Main, ProgramLayout Layout, List<int> Cells);
