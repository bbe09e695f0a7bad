using Qplc.Compiler.Circuits;
using Qplc.Compiler.Optimisation;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Tests.Optimisation;

public class OptimiserTests
{
    private static readonly Wire Qubit = new(0);

    private readonly NameSupply names = new();

    [Fact]
    public void AMeasurementGoesStraightToItsVariable()
    {
        var (m, b) = (names.NewFlag("m"), names.NewFlag("b"));
        var circuit = CleanUp([new Readout(Qubit, m), new Assign(b, new IsSet(m))], new IsSet(b));
        Assert.Equal(new Readout(Qubit, b), Assert.Single(circuit.Body));
    }

    [Fact]
    public void ALoopThatNeverEndsStays() =>
        Assert.IsType<Loop>(Assert.Single(CleanUp([new Loop(Condition.True, [])]).Body));

    [Fact]
    public void DeepJoinsShareOneRegister()
    {
        var (m, inner) = (names.NewFlag("m"), names.NewFlag("r"));
        ImmutableArray<Operation> body = [new Readout(Qubit, inner)];
        for (var level = 0; level < 5000; level++)
        {
            var outer = names.NewFlag("r");
            var branch = new Branch(
                new IsSet(m),
                body.Add(new Assign(outer, new IsSet(inner))),
                [new Readout(Qubit, outer)]
            );
            (body, inner) = ([new Readout(Qubit, m), branch], outer);
        }

        var written = CleanUp(body, new IsSet(inner))
            .Body.SelectMany(RegisterUse.Within)
            .SelectMany(RegisterUse.Writes);
        Assert.Equal(2, written.Distinct().Count());
    }

    [Fact]
    public void RandomProgramsKeepTheirTraces()
    {
        for (var seed = 0; seed < 5000; seed++)
        {
            var circuit = new RandomCircuit(new Random(seed)).Make();
            var optimised = Optimiser.Run(
                circuit,
                seed % 2 == 0 ? Target.OpenQasm3 : Target.Ibm,
                OptimisationLevel.None,
                new NameSupply()
            );
            for (var run = 0; run < 6; run++)
            {
                Assert.Equal(
                    $"{seed}: {ClassicalTrace.Of(circuit, run)}",
                    $"{seed}: {ClassicalTrace.Of(optimised, run)}"
                );
            }
        }
    }

    private static Circuit CleanUp(ImmutableArray<Operation> body, params ImmutableArray<Condition> result) =>
        Optimiser.Run(
            new Circuit([Qubit], body, [Qubit], result, null),
            Target.OpenQasm3,
            OptimisationLevel.None,
            new NameSupply()
        );
}
