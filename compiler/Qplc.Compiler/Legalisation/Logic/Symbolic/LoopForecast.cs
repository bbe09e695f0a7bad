namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>
/// Executes one iteration of a loop symbolically, from any state, before the loop is lowered. Two
/// flags that end with the same signal here do so in every iteration. It follows only logic on
/// flags, and has a network of its own.
/// </summary>
internal sealed class LoopForecast
{
    private readonly LogicNetwork network = new();
    private readonly SymbolicRegisters registers;
    private readonly HashSet<Node> outcomes = [];

    public LoopForecast(Loop loop)
    {
        registers = new(network);
        ForgetAll(loop.Body.Descendants().SelectMany(RegisterUse.Mentions));
        Execute(loop.Body);
    }

    /// <summary>The digits that the iteration leaves in a register that it writes.</summary>
    public List<Signal> NextDigitsOf(Register register) => registers.DigitsOf(register);

    /// <summary>Whether the signal is an outcome of this iteration, or the negation of one.</summary>
    public bool IsOutcome(Signal next) => outcomes.Contains(next.Node);

    private static bool IsLogicOnFlags(Expression value) =>
        value.DescendantsAndSelf().All(part => part is Truth or IsSet or Not or And or Or or Xor);

    private void Execute(Block block)
    {
        foreach (var operation in block)
        {
            switch (operation)
            {
                case Readout readout:
                    var outcome = NewUnknown(readout.Flag);
                    outcomes.Add(outcome.Node);
                    registers[readout.Flag] = new BinaryNumber(outcome);
                    break;
                case Assign assign when IsLogicOnFlags(assign.Value):
                    registers[assign.Target] = registers.Evaluate(assign.Value);
                    break;
                case Branch branch when IsLogicOnFlags(branch.Condition):
                    var condition = registers.Evaluate(branch.Condition);
                    registers.Join(condition, ExecuteArm(branch.Then), ExecuteArm(branch.Else));
                    break;
                default:
                    ForgetAll(RegisterUse.WritesWithin(operation));
                    break;
            }
        }
    }

    private ArmEffect ExecuteArm(Block arm) => registers.EffectOf(() => Execute(arm));

    private void ForgetAll(IEnumerable<Register> unknown)
    {
        foreach (var register in unknown.Distinct().Where(register => !register.IsFloat))
        {
            var digits = Enumerable.Range(0, register.Width).Select(_ => NewUnknown(register));
            registers[register] = new BinaryNumber([.. digits]);
        }
    }

    private Signal NewUnknown(Register register) => network.NewInput(register, implied: Signal.True);
}
