namespace Qplc.Fuzz.Generation;

/// <summary>Writes the statements that make, move and drop values.</summary>
internal sealed class DataWriter(Block block, Choices choices)
{
    private readonly Expressions expressions = new(block, choices);

    public void Declare() => expressions.Declare(expressions.AnySort());

    public void Measure()
    {
        var qubit = expressions.Some(sort => sort == Sort.Qubit, () => Sort.Qubit);
        var bit = block.All(Sort.Bit) is [var old, ..] ? old : block.Draft.Local(Sort.Bit);
        if (block.Live.Contains(bit))
            block.Write($"discard {block.Take(bit)}");
        block.Bind(bit, $"measure {block.Take(qubit)}");
    }

    public void Discard()
    {
        if (block.Live.Count > 0)
            block.Write($"discard {block.Take(choices.Among(block.Live))}");
    }

    public void EntangledDiscard()
    {
        var kept = expressions.Some(sort => sort == Sort.Qubit, () => Sort.Qubit).Name;
        var dropped = block.Draft.Name("q");
        block.Note(Feature.EntangledDiscard);
        block.Write(
            $"new qbit {dropped}; {kept} *= Ry(0.8); {kept}, {dropped} *= {choices.Among("CNOT", "ctrl Ry(1.9)")}"
        );
        block.Write(choices.Among($"discard {dropped}", $"_ = [{dropped}]", $"_ = measure {dropped}"));
    }

    public void Copy()
    {
        var original = expressions.Some(
            sort => sort.IsClassical,
            () => choices.Among(Sort.Nat, Sort.List(Sort.Bit))
        );
        block.Note(Feature.Copy);
        block.Bind(original.Sort, $"copy {original.Name}");
    }

    /// <summary>Rotates the values of two or three variables of one type.</summary>
    public void Permute()
    {
        var sort = block.Live.Count > 0 && choices.Chance(40) ? choices.Among(block.Live).Sort : Sort.Qubit;
        while (block.All(sort).Count < 2 && block.Room >= sort.Weight)
            expressions.Declare(sort);
        var moved = choices.Shuffled(block.All(sort)).Take(choices.Between(2, 3)).ToList();
        if (moved.Count < 2)
            return;
        block.Note(Feature.PermutedWires, !sort.IsClassical);
        block.Write($"({Local.Names(moved)}) = ({Local.Names([.. moved.Skip(1), moved[0]])})");
    }

    /// <summary>Puts live variables into a pair, or into a sum on a side that a measurement picks.</summary>
    public void Pack()
    {
        if (choices.Shuffled(block.Live) is not [var first, var second, ..])
            return;
        if (!choices.Chance(65))
        {
            block.Bind(Sort.Pair(first.Sort, second.Sort), $"({block.Take(first)}, {block.Take(second)})");
            return;
        }

        var sum = block.Draft.Local(Sort.Sum(first.Sort, Sort.Pair(second.Sort, first.Sort)));
        var (a, b) = (block.Take(first), block.Take(second));
        block.Write(
            $"if {expressions.Toss()} then {{ discard {b}; {sum.Typed} = left {a} }} else {{ {sum.Name} = right ({b}, {a}) }}"
        );
        block.Live.Add(sum);
    }

    /// <summary>Puts one more constructor around an inductive value.</summary>
    public void Grow()
    {
        var local = expressions.Some(sort => sort.IsInductive, expressions.InductiveSort);
        var sort = local.Sort;
        if (!block.Draft.TryGrow(sort.Weight * block.Rounds))
            return;
        block.Note(Feature.NatUp, sort == Sort.Nat);
        block.Note(Feature.PushInLoop, sort.IsList && block.Repeats);

        var old = block.Take(local);
        var constructor = choices.Among(
            sort.Constructors.RemoveAll(each => !each.Fields.Any(field => field.Contains(sort)))
        );
        var place = choices.Among(
            Enumerable
                .Range(0, constructor.Fields.Length)
                .Where(i => constructor.Fields[i].Contains(sort))
                .ToList()
        );
        string Field(Sort field, int index) =>
            index == place ? (field.Is(sort) ? old : $"[{old}]")
            : field.Contains(sort) ? expressions.Of(field, depth: 0)
            : expressions.Reusing(field);
        block.Bind(local, constructor.Apply(constructor.Fields.Select(Field)));
    }

    /// <summary>Aborts or, more rarely, loops for ever, when a coin says so.</summary>
    public void Stop()
    {
        if (choices.Chance(15))
        {
            block.Note(Feature.Divergence);
            var guard = block.Take(block.Bind(Sort.Bit, expressions.Toss("0.8")));
            block.Write($"while {guard} do {{ skip }}; discard {guard}");
            return;
        }

        block.Note(Feature.Abort);
        var condition =
            block.All(Sort.Bit) is [var bit, ..] && choices.Chance(40) ? bit.Name : expressions.Toss("0.8");
        block.Write(
            $"if {condition} then {choices.Among("{ abort }", "{ abort }", "{ skip } else { abort }")}"
        );
    }
}
