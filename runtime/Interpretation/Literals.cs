using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Runtime.Interpretation;

/// <summary>Finds the folds whose size their own expression gives, such as those of <c>[a, f(b), c]</c>.</summary>
internal static class Literals
{
    public static void Mark(List<Instruction> code, HashSet<int> temporaries)
    {
        var joins = code.Select(instruction => instruction.Destination).ToHashSet();
        Dictionary<QplType, Recursion> recursions = [];
        Dictionary<int, Sketch> written = [];
        Sketch? Take(int variable) => written.Remove(variable, out var sketch) ? sketch : null;
        for (var at = 0; at < code.Count; at++)
        {
            if (joins.Contains(at))
                written.Clear();
            var (instruction, operands) = (code[at], code[at].Operands);
            Sketch? made = instruction.Opcode switch
            {
                Opcode.Constant => new(instruction, null, null),
                Opcode.Left or Opcode.Right or Opcode.Fold => new(instruction, Take(operands[1]), null),
                Opcode.Pair => new(instruction, Take(operands[1]), Take(operands[2])),
                Opcode.Move => Take(operands[1]),
                _ => null,
            };
            foreach (var operand in operands)
                written.Remove(operand);
            if (made is not null && temporaries.Contains(operands[0]))
                written[operands[0]] = made;
            if (instruction.Term is not Fold fold)
                continue;
            if (!recursions.TryGetValue(fold.Type, out var recursion))
                recursions[fold.Type] = recursion = Recursion.Of((InductiveType)fold.Type);
            instruction.IsLiteral = IsWrittenOut(made!.First, recursion);
        }
    }

    /// <summary>Whether each recursive part is a literal too.</summary>
    private static bool IsWrittenOut(Sketch? sketch, Recursion recursion) =>
        DeepStack.IsLow
            ? DeepStack.Continue(IsWrittenOut, sketch, recursion)
            : (recursion, sketch) switch
            {
                (Recursion.None, _) or (_, { Maker.Opcode: Opcode.Constant }) => true,
                (_, null) => false,
                (Recursion.Constructor constructor, _) => IsWrittenOut(sketch, constructor.Fields),
                (Recursion.Sum sum, _) => IsWrittenOut(
                    sketch.First,
                    sketch.Maker.Opcode == Opcode.Left ? sum.Left : sum.Right
                ),
                (Recursion.Product pair, _) => IsWrittenOut(sketch.First, pair.First)
                    && IsWrittenOut(sketch.Second, pair.Second),
                (Recursion.Container container, _) => IsWrittenOut(sketch.First, container.Content),
                _ => sketch.Maker.IsLiteral,
            };

    /// <summary>How an expression made a value. A part that came from elsewhere is null.</summary>
    private sealed record Sketch(Instruction Maker, Sketch? First, Sketch? Second);
}
