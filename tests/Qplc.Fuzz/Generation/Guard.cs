namespace Qplc.Fuzz.Generation;

/// <summary>Decides by a measurement whether a loop or a recursion goes on.</summary>
internal sealed class Guard
{
    private const int EndlessRounds = 4;

    private readonly Choices choices;

    /// <summary>Gives the block the fuel that the guard needs: none in an endless program, or when an index sets a limit.</summary>
    public Guard(Block block, Choices choices, int? index, int maxRounds = 3)
    {
        this.choices = choices;
        Index = index;
        Rounds = index
            ?? (block.Draft.IsEndless ? EndlessRounds : choices.Between(2, block.Repeats ? 2 : maxRounds));
        block.Note(Feature.EndlessLoop, index is null && block.Draft.IsEndless);
        if (index is not null || block.Draft.IsEndless)
            return;
        Fuel = block.Bind(Sort.Nat, $"{Rounds}");
        block.Take(Fuel);
    }

    public int? Index { get; }

    /// <summary>The <c>^n</c> of the finitary forms.</summary>
    public string Superscript => Index is { } index ? $"^{index}" : "";

    public int Rounds { get; }

    /// <summary>A number that goes down with each toss. At zero the coin always says stop.</summary>
    public Local? Fuel { get; }

    /// <summary>An expression of type <c>bit</c>.</summary>
    public string Toss(Block block)
    {
        if (Fuel is not { Name: var fuel })
            return new Expressions(block, choices).Toss(
                Index is null ? choices.Among("0.5", "0.3", "0.7") : null
            );
        var (coin, rest) = (block.Draft.Name("q"), block.Draft.Name("n"));
        block.Write($"new qbit {coin}");
        block.Write(
            $"case {fuel} of {{ zero -> {fuel} = 0 | s({rest}) -> {fuel} = {rest}; {coin} *= Ry({choices.Among("2", "1.6")}) }}"
        );
        return $"measure {coin}";
    }

    public void Release(Block block)
    {
        if (Fuel is not null)
            block.Write($"discard {Fuel.Name}");
    }
}
