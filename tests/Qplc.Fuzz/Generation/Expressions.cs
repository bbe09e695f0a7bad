namespace Qplc.Fuzz.Generation;

/// <summary>Writes types and expressions. Any statements that an expression needs go into the block first.</summary>
internal sealed class Expressions(Block block, Choices choices)
{
    /// <summary>A type whose values fit in the block's room for qubits.</summary>
    public Sort AnySort() =>
        choices.Below(10) switch
        {
            < 3 => Item(block.Room),
            < 4 => Sort.Sum(Item(block.Room), Sort.Pair(Item(block.Room), Item(block.Room - 1))),
            < 5 => Sort.Sum(
                choices.Among(Sort.Unit, Sort.List(Sort.Bit), Item(block.Room)),
                Item(block.Room)
            ),
            _ => InductiveSort(),
        };

    public Sort InductiveSort()
    {
        var item = Item(block.Draft.IsEndless ? 0 : block.Room);
        return choices.Below(20) switch
        {
            < 5 => Sort.Nat,
            < 12 => Sort.List(item),
            < 13 => Sort.List(Sort.List(item)),
            < 14 => Sort.List(Sort.Sum(Sort.Unit, item)),
            < 15 => Sort.List(Sort.Pair(item, Sort.Bit)),
            < 18 => Sort.Tree(item),
            < 19 => Sort.Chain(item),
            _ => Sort.Rose(item),
        };
    }

    /// <summary>A new value, with recursive constructors at most <paramref name="depth"/> deep.</summary>
    public string Of(Sort sort, int depth)
    {
        if (sort == Sort.Qubit)
            return block.Take(NewQubit());
        if (sort == Sort.Bit && choices.Chance(block.Repeats && block.Draft.IsEndless ? 15 : 55))
            return Toss();
        if (sort == Sort.Nat)
            return $"{choices.Between(0, Math.Max(0, depth))}";

        var constructor = choices.Among(sort.Constructors);
        if (sort.IsInductive && (depth <= 0 || !block.Draft.TryGrow(sort.Weight)))
            constructor = sort.Constructors[0];
        return constructor.Apply(
            constructor.Fields.Select(field => Of(field, sort.IsInductive ? depth - 1 : depth))
        );
    }

    /// <summary>A value that is often a live variable, or a copy of one.</summary>
    public string Reusing(Sort sort)
    {
        if (block.All(sort) is not [_, ..] candidates || choices.Chance(40))
            return Of(sort, depth: choices.Below(2));
        var local = choices.Among(candidates);
        if (!sort.IsClassical || choices.Chance(30))
            return block.Take(local);
        block.Note(Feature.Copy);
        return block.Take(block.Bind(sort, $"copy {local.Name}"));
    }

    /// <summary>A qubit in a state with no symmetry to hide a fault behind, often entangled with a live one.</summary>
    public Local NewQubit()
    {
        var others = block.All(Sort.Qubit);
        var qubit = block.Bind(Sort.Qubit, "new qbit");
        if (choices.Chance(90))
            block.Write(
                $"{qubit.Name} *= {choices.Among("H", "X", "Ry(0.9)", "Ry(2.1)", "Rx(1.3)", "U(1.1, 0.4, 2)", "U(2, -0.7, 0.3)")}"
            );
        if (others.Count > 0 && choices.Chance(30))
            block.Write($"{choices.Among(others).Name}, {qubit.Name} *= CNOT");
        return qubit;
    }

    /// <summary>A measured bit, which is <c>tt</c> with probability sin²(angle / 2).</summary>
    public string Toss(string? angle = null)
    {
        var coin = block.Draft.Name("q");
        block.Write($"new qbit {coin}; {coin} *= Ry({angle ?? choices.Among("pi / 2", "1.2", "2")})");
        return $"measure {coin}";
    }

    /// <summary>A live variable that passes the test, or else a new one whose shape a measurement usually decides.</summary>
    public Local Some(Func<Sort, bool> fits, Func<Sort> otherwise) =>
        block.Live.Where(local => fits(local.Sort)).ToList() is [_, ..] candidates
            ? choices.Among(candidates)
            : Declare(otherwise());

    public Local Declare(Sort sort)
    {
        if (sort == Sort.Bit || sort.Constructors.Length < 2 || !choices.Chance(60))
            return block.Bind(sort, Of(sort, depth: 2));

        var local = block.Draft.Local(sort);
        var arms = Enumerable
            .Range(1, 2)
            .Select(depth =>
            {
                Block arm = new(block.Draft, [], block.Rounds);
                arm.Bind(local, new Expressions(arm, choices).Of(sort, depth));
                return arm.Braced;
            })
            .ToList();
        block.Write($"if {Toss()} then {arms[0]} else {arms[1]}");
        block.Live.Add(local);
        return local;
    }

    /// <summary>For a loop that is about to start: often a statement that grows a value from outside it, which is what overflows.</summary>
    public ImmutableArray<Sketch> Growth()
    {
        if (!choices.Chance(65))
            return [];
        Some(sort => sort.IsInductive, InductiveSort);
        return [new(StatementKind.Grow, (uint)choices.Below(int.MaxValue), [], [])];
    }

    private Sort Item(int room) =>
        room > 0 && choices.Chance(55) ? Sort.Qubit : choices.Among(Sort.Bit, Sort.Bit, Sort.Nat, Sort.Unit);
}
