namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Finds the flags on whose 0 more measurements depend than on their 1, such as <c>ok</c> in an
/// unrolled <c>while !ok</c>. It is only an estimate, which decides how <see cref="Predication"/>
/// stores an outcome.
/// </summary>
internal sealed class RetryFlags
{
    /// <summary>How many measurements are made only if a flag has a value.</summary>
    private readonly Dictionary<(Register Flag, bool Value), double> weights = [];

    public static HashSet<Register> Of(Block body)
    {
        RetryFlags survey = new();
        survey.Weigh(body);
        return [.. survey.weights.Keys.Select(key => key.Flag).Where(survey.FavoursZero)];
    }

    private bool FavoursZero(Register flag) => WeightOf(flag, false) > WeightOf(flag, true);

    private double WeightOf(Register flag, bool value) => weights.GetValueOrDefault((flag, value));

    /// <summary>
    /// Returns how many measurements the block has. It goes backwards, so that an assignment can
    /// pass its target's weights on to the flags that it reads.
    /// </summary>
    private int Weigh(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Weigh, block);

        var measurements = 0;
        for (var i = block.Length - 1; i >= 0; i--)
        {
            if (block[i] is Readout)
                measurements++;
            else if (block[i] is Branch branch)
                measurements += WeighBranch(branch);
            else if (block[i] is Assign { Value: Condition value } assign)
                Credit(value, WeightOf(assign.Target, true), WeightOf(assign.Target, false));
        }

        return measurements;
    }

    private int WeighBranch(Branch branch)
    {
        var inThen = Weigh(branch.Then);
        var inElse = Weigh(branch.Else);
        Credit(branch.Condition, inThen, inElse);
        return inThen + inElse;
    }

    private void Credit(Condition condition, double ifTrue, double ifFalse)
    {
        Stack<(Condition Part, bool Value, double Weight)> pending = [];
        pending.Push((condition, true, ifTrue));
        pending.Push((condition, false, ifFalse));
        while (pending.TryPop(out var need))
        {
            switch (need.Part)
            {
                case IsSet test when need.Weight > 0:
                    weights[(test.Flag, need.Value)] = WeightOf(test.Flag, need.Value) + need.Weight;
                    break;
                case Not not:
                    pending.Push((not.Operand, !need.Value, need.Weight));
                    break;
                case And when need.Value:
                case Or when !need.Value:
                    foreach (var operand in Operands.Of(need.Part))
                        pending.Push(((Condition)operand, need.Value, need.Weight));
                    break;
            }
        }
    }
}
