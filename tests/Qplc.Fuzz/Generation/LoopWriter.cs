namespace Qplc.Fuzz.Generation;

/// <summary>Writes <c>while</c> and <c>repeat</c> loops.</summary>
internal sealed class LoopWriter(BlockBuilder block, Choices choices, Outline outline)
{
    /// <summary>The most that a measured count of repetitions can be.</summary>
    private const int MaxRepetitions = 3;

    private static readonly int[] Indices = [3, 2, 4, 3, 2, 1, 0];

    public void WriteWhile()
    {
        var growth = new VariableWriter(block, choices).PlanGrowth();
        var guard = ChooseGuard();
        var firstTest = choices.Chance(25) ? "tt" : guard.Toss(block);
        var condition = block.Bind(DataType.Bit, firstTest);

        // Off the live list, the condition is safe from the body's statements.
        block.Consume(condition);
        var body = block.NewNested(guard.BodyExecutions);
        body.WriteAll([.. outline.First, .. growth, .. outline.Second], block.Live, choices);
        body.Discard(condition);
        body.Assign(condition, guard.Toss(body));
        block.Write($"while{guard.IndexSuffix} {condition.Name} do {body.Braced}");

        guard.DiscardFuel(block);
        if (choices.Chance(15))
            block.Live.Add(condition);
        else
            block.Discard(condition);
    }

    public void WriteRepeat()
    {
        var count = ChooseCount();
        var body = block.NewNested(MaxRepetitions);
        body.WriteAll(outline.First, block.Live, choices);
        block.Write($"repeat {count} do {body.Braced}");
    }

    private CoinGuard ChooseGuard()
    {
        if (choices.Chance(25))
        {
            block.Record(Feature.IndexedWhile);
            return new CoinGuard(block, choices, index: choices.Among(Indices));
        }

        block.Record(Feature.While);
        return new CoinGuard(block, choices, index: null);
    }

    private string ChooseCount()
    {
        if (!choices.Chance(75))
            return "2";

        block.Record(Feature.MeasuredRepeat);
        var numbers = block.LiveOfType(DataType.Nat);
        if (numbers.Count > 0 && choices.Chance(60))
            return choices.Among(numbers).Name;
        return DeclareMeasuredNumber().Name;
    }

    private Local DeclareMeasuredNumber()
    {
        var number = block.Bind(DataType.Nat, $"{choices.Below(2)}");
        var tosses = choices.Between(1, 2);
        for (var i = 0; i < tosses; i++)
        {
            var toss = new ExpressionWriter(block, choices).Toss();
            block.Write($"if {toss} then {{ {number.Name} = s({number.Name}) }}");
        }

        return number;
    }
}
