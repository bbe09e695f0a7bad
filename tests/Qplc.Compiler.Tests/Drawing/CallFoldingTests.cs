using Qplc.Compiler.Circuits;
using Qplc.Compiler.Drawing;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Language;

namespace Qplc.Compiler.Tests.Drawing;

public class CallFoldingTests
{
    private const string Source = """
        import std;
        proc step :: l : ListQ -> l : ListQ { l[0], l[1] *= CNOT; if toss() then { l[2] *= T } qft(&l) }
        a = ghz(3);
        b = ghz(3);
        repeat 2 do { step(&a); a[1], b[2] *= CZ; step(&b) }
        bits = measure a
        """;

    [Theory]
    [InlineData("Device", 0)]
    [InlineData("Device", 1)]
    [InlineData("Gates", 0)]
    [InlineData("Qubits", 0)]
    [InlineData("Qubits", 1)]
    public void EachQubitMeetsTheSameOperationsInTheSameOrder(string level, int depth)
    {
        var program = Frontend.Elaborate(new("test.qpl", Source));
        PipelineOptions options = new()
        {
            Level = Enum.Parse<OptimisationLevel>(level),
            Target = Target.Qiskit,
        };
        var plain = Pipeline.Compile(program, options);
        var tracked = Pipeline.Compile(program, options with { TrackedCallDepth = depth + 1 });
        Assert.Equal(Statements(plain), Statements(tracked));

        var body = tracked.Circuit.Body;
        var folded = new CallFolding(depth).Fold(body);
        Assert.InRange(folded.Length, 1, body.Length - 1);
        for (var qubit = 0; qubit < tracked.Circuit.Width; qubit++)
            Assert.Equal<Operation>(StepsOn(new(qubit), body), StepsOn(new(qubit), folded), ReferenceEquals);
    }

    private static IEnumerable<string> Statements(CompiledFile file) =>
        file.Text.Split('\n').Select(line => line.Split("// line")[0]);

    private static IEnumerable<Operation> StepsOn(Wire qubit, IEnumerable<Operation> block) =>
        block.SelectMany(operation =>
            operation switch
            {
                Invoke box => StepsOn(qubit, box.Routine.Body),
                Branch branch => StepsOn(qubit, [.. branch.Then, .. branch.Else]),
                _ when operation.OwnWires().Contains(qubit) => [operation],
                _ => [],
            }
        );
}
