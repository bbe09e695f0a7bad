namespace Qplc.Fuzz.Generation;

/// <summary>Decides by a measurement whether a loop or a recursion goes on.</summary>
/// <remarks>
/// One of three things ends it: an index such as <c>while^3</c>, a counter of fuel, or in an
/// unbounded program only a coin that seldom says to go on.
/// </remarks>
internal sealed class CoinGuard
{
    /// <summary>What an unbounded loop counts as in the budgets.</summary>
    private const int UnboundedIterations = 4;

    private readonly Choices choices;

    /// <summary>Declares the fuel in the block, if the guard needs any.</summary>
    public CoinGuard(BlockBuilder block, Choices choices, int? index)
    {
        this.choices = choices;
        Index = index;
        if (index is not null)
        {
            Iterations = index.Value;
        }
        else if (block.Program.IsUnbounded)
        {
            Iterations = UnboundedIterations;
            block.Record(Feature.EndlessLoop);
        }
        else
        {
            Iterations = choices.Between(2, block.IsRepeated ? 2 : 3);
            Fuel = block.Bind(DataType.Nat, $"{Iterations}");

            // Off the live list, the fuel is safe from other statements.
            block.Consume(Fuel);
        }
    }

    public int? Index { get; }

    /// <summary>The <c>^n</c> of an indexed loop or procedure, and otherwise empty.</summary>
    public string IndexSuffix => Index is null ? "" : $"^{Index}";

    /// <summary>About how often the guard says to go on, at most.</summary>
    public int Iterations { get; }

    /// <summary>The same, but enough for a body to count as repeated.</summary>
    public int BodyExecutions => Math.Max(2, Iterations);

    /// <summary>A number that goes down with each toss. At zero, the coin always says to stop.</summary>
    public Local? Fuel { get; }

    /// <summary>An expression of type <c>bit</c>, which is <c>tt</c> to go on.</summary>
    public string Toss(BlockBuilder block)
    {
        if (Fuel is not null)
            return TossWithFuel(block, Fuel.Name);

        var expressions = new ExpressionWriter(block, choices);
        if (Index is not null)
            return expressions.Toss();
        return expressions.Toss(choices.Among("0.5", "0.3", "0.7"));
    }

    /// <summary>The variables that a recursive procedure must pass on.</summary>
    public List<Local> WithFuel(List<Local> arguments)
    {
        if (Fuel is null)
            return arguments;
        return [.. arguments, Fuel];
    }

    public void DiscardFuel(BlockBuilder block)
    {
        if (Fuel is not null)
            block.Discard(Fuel);
    }

    private string TossWithFuel(BlockBuilder block, string fuel)
    {
        var coin = block.Program.NewName("q");
        var rest = block.Program.NewName("n");
        var angle = choices.Among("2", "1.6");
        var ifEmpty = $"zero -> {fuel} = 0";
        var otherwise = $"s({rest}) -> {fuel} = {rest}; {coin} *= Ry({angle})";
        block.Write($"new qbit {coin}");
        block.Write($"case {fuel} of {{ {ifEmpty} | {otherwise} }}");
        return $"measure {coin}";
    }
}
