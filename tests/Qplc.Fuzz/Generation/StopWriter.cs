namespace Qplc.Fuzz.Generation;

/// <summary>Writes a statement that some runs never get past.</summary>
internal sealed class StopWriter(BlockBuilder block, Choices choices)
{
    /// <summary>The angle of a coin that comes up <c>tt</c> about 15% of the time.</summary>
    private const string RareAngle = "0.8";

    private readonly ExpressionWriter expressions = new(block, choices);

    public void Write()
    {
        if (choices.Chance(15))
            WriteDivergence();
        else
            WriteAbort();
    }

    private void WriteDivergence()
    {
        block.Record(Feature.Divergence);
        var bit = block.Bind(DataType.Bit, expressions.Toss(RareAngle));
        var condition = block.Consume(bit);
        block.Write($"while {condition} do {{ skip }}; discard {condition}");
    }

    private void WriteAbort()
    {
        block.Record(Feature.Abort);
        var condition = ChooseCondition();
        var arms = choices.Among("{ abort }", "{ abort }", "{ skip } else { abort }");
        block.Write($"if {condition} then {arms}");
    }

    private string ChooseCondition()
    {
        if (block.LiveOfType(DataType.Bit) is [var bit, ..] && choices.Chance(40))
            return bit.Name;
        return expressions.Toss(RareAngle);
    }
}
