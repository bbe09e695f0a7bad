namespace Qplc.Fuzz.Generation;

/// <summary>Writes <c>for</c> loops, and loops whose condition is an expression.</summary>
internal sealed class ForWriter(BlockBuilder block, Choices choices, Outline outline)
{
    /// <summary>About how often such a loop runs, at most.</summary>
    private const int MaxIterations = 3;

    private readonly OperatorWriter operators = new(block, choices);

    public void WriteCounted()
    {
        block.Record(Feature.CountedLoop);
        var from = choices.Among("0", "0", "1");
        var to = choices.Chance(50) ? operators.SmallNumber(MaxIterations + 1) : $"{MaxIterations}";
        var counter = block.Program.NewName("i");

        var body = block.NewNested(MaxIterations);
        body.Counters.Add(counter);
        body.WriteAll(outline.First, block.Live, choices);
        block.Write($"for {counter} in {from}..{to} do {body.Braced}");
    }

    public void WriteForEach()
    {
        block.Record(Feature.ForEach);
        var list = new ListWriter(block, choices).PickList();
        var item = block.Program.NewLocal(list.Type.Item);

        var body = block.NewNested(MaxIterations);
        body.Consume(list);
        body.Live.Add(item);
        body.WriteAll(outline.First, [.. body.Live], choices);
        block.Write($"for {item.Name} in {list.Name} do {body.Braced}");
    }

    public void WriteConditional()
    {
        if (choices.Chance(60))
            WriteDoWhile();
        else
            WriteCountdown();
    }

    private void WriteDoWhile()
    {
        block.Record(Feature.DoWhile);
        var growth = new VariableWriter(block, choices).PlanGrowth();
        CoinGuard guard = new(block, choices, index: null);
        var body = block.NewNested(guard.BodyExecutions + 1);
        body.WriteAll([.. outline.First, .. growth], block.Live, choices);

        var condition = guard.Toss(body);
        block.Write($"do {body.Braced} while {condition}");
        guard.DiscardFuel(block);
    }

    private void WriteCountdown()
    {
        // Off the live list, the number is safe from the body's statements.
        var left = block.Consume(block.Bind(DataType.Nat, operators.SmallNumber(MaxIterations + 1)));
        var body = block.NewNested(MaxIterations);
        body.Counters.Add(left);
        body.WriteAll(outline.First, block.Live, choices);
        body.Write($"{left} = {choices.Among($"{left} - 1", $"{left} div 2")}");
        block.Write($"while {left} > 0 do {body.Braced}");
    }
}
