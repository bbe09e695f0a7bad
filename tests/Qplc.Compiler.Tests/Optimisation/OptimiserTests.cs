using Qplc.Compiler.Circuits;
using Qplc.Compiler.Optimisation;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Compiler.Validation;

namespace Qplc.Compiler.Tests.Optimisation;

public class OptimiserTests
{
    private static readonly Wire Qubit = new(0);

    private readonly NameSupply names = new();

    [Fact]
    public void AMeasurementGoesStraightToItsVariable()
    {
        var outcome = names.NewFlag("m");
        var variable = names.NewFlag("b");
        var copy = new Assign(variable, outcome.IsSet);

        var body = Optimise([new Readout(Qubit, outcome), copy], result: [variable.IsSet]);
        Assert.Equal(new Readout(Qubit, variable), Assert.Single(body));
    }

    [Fact]
    public void ALoopThatNeverEndsStays()
    {
        var body = Optimise([new Loop(Condition.True, [])], result: []);
        Assert.IsType<Loop>(Assert.Single(body));
    }

    [Fact]
    public void GatesCancelOnlyFromTheLevelThatAsksForIt()
    {
        var hadamard = new Apply(StandardGate.H, [], [Qubit]);
        Assert.Equal(2, Optimise([hadamard, hadamard], result: []).Length);
        Assert.Empty(Optimise([hadamard, hadamard], result: [], OptimisationLevel.Gates));
    }

    [Fact]
    public void ABrokenRuleIsBlamedOnThePassAfterWhichItShows()
    {
        var onDeadWire = new Apply(StandardGate.H, [], [new Wire(1)]);
        var unread = new Assign(names.NewFlag("b"), Condition.True);

        var fault = Assert.Throws<InvalidCircuitException>(() => Optimise([onDeadWire, unread], result: []));
        Assert.Equal("After DeadCode, w1 is not live.", fault.Message);
    }

    [Fact]
    public void DeepJoinsShareOneRegister()
    {
        var condition = names.NewFlag("m");
        var inner = names.NewFlag("r");
        ImmutableArray<Operation> body = [new Readout(Qubit, inner)];
        for (var depth = 0; depth < 5000; depth++)
        {
            var outer = names.NewFlag("r");
            var then = body.Add(new Assign(outer, inner.IsSet));
            var branch = new Branch(condition.IsSet, then, [new Readout(Qubit, outer)]);
            body = [new Readout(Qubit, condition), branch];
            inner = outer;
        }

        var optimised = Optimise(body, result: [inner.IsSet]);
        var written = optimised.Descendants().SelectMany(RegisterUse.Writes);
        Assert.Equal(2, written.Distinct().Count());
    }

    [Fact]
    public void RandomProgramsKeepTheirTraces()
    {
        Target[] targets = [Target.OpenQasm3, Target.Ibm];
        for (var seed = 0; seed < 5000; seed++)
        {
            var circuit = new RandomCircuit(new Random(seed)).Make();
            var target = targets[seed % targets.Length];
            var options = new PipelineOptions { Target = target, Level = OptimisationLevel.None };
            var optimised = Optimiser.Run(circuit, options, new NameSupply());
            for (var run = 0; run < 6; run++)
            {
                var expected = ClassicalTrace.Of(circuit, run);
                var actual = ClassicalTrace.Of(optimised, run);
                Assert.Equal($"seed {seed}: {expected}", $"seed {seed}: {actual}");
            }
        }
    }

    private ImmutableArray<Operation> Optimise(
        ImmutableArray<Operation> body,
        ImmutableArray<Condition> result,
        OptimisationLevel level = OptimisationLevel.None
    )
    {
        var circuit = new Circuit([Qubit], body, [Qubit], result, null);
        var options = new PipelineOptions { Level = level, Validate = true };
        return Optimiser.Run(circuit, options, names).Body;
    }
}
