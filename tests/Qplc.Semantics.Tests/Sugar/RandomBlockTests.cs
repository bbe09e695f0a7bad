namespace Qplc.Semantics.Tests.Sugar;

/// <summary>A random block means the plain list of gates that running it in C# gives.</summary>
public class RandomBlockTests
{
    private const int Count = 25;

    // An entangled state with no symmetry. The control, q3, is in superposition, so phases count.
    private const string Prepare = """
        new qbit q0, q1, q2, q3;
        q0 *= U(1, 2, 3); q1 *= U(2, 1, 5); q2 *= U(4, 6, 1); q3 *= H; q0, q2 *= CX;
        """;

    [Fact]
    public void ABlockNeedsNoCopiesOrDiscards()
    {
        foreach (var (block, machine) in Blocks(firstSeed: 0))
        {
            var values = machine.Numbers.Select(number => $"{number.Key} = {number.Value};");
            Programs.AssertExpandsTo(
                $"{RandomBlock.Procedures} {Prepare} l = [q0, q1, q2]; {RandomBlock.Start} {block}; output a, b, c, xs, l, q3",
                $"{string.Concat(values)} xs = [{string.Join(", ", machine.Items)}]; {Flat(machine.Gates)}"
            );
        }
    }

    [Theory]
    [InlineData(false, true, 1000)]
    [InlineData(true, false, 2000)]
    [InlineData(true, true, 3000)]
    public void AModifierAppliesToEveryGate(bool isControlled, bool isInverse, int firstSeed)
    {
        foreach (var (block, machine) in Blocks(firstSeed))
        {
            var call = isControlled ? "ctrl f(&q3, &l)" : "f(&l)";
            var gates = machine.Gates.AsEnumerable();
            if (isControlled)
                gates = gates.Select(gate => new FlatGate($"ctrl {gate.Gate}", [3, .. gate.Qubits]));
            if (isInverse)
            {
                call = $"inv {call}";
                gates = gates.Select(gate => gate.Inverse).Reverse();
            }

            var procedure = $"proc f :: l : ListQ -> l : ListQ {{ {RandomBlock.Start} {block} }}";
            Programs.AssertExpandsTo(
                $"{RandomBlock.Procedures} {procedure} {Prepare} l = [q0, q1, q2]; {call}",
                Flat(gates)
            );
        }
    }

    private static string Flat(IEnumerable<FlatGate> gates) =>
        $"{Prepare} {string.Concat(gates)} l = [q0, q1, q2]";

    private static IEnumerable<(RandomBlock.Code Block, Machine After)> Blocks(int firstSeed)
    {
        foreach (var seed in Enumerable.Range(firstSeed, Count))
        {
            var block = new RandomBlock((ulong)seed).Block(depth: 3);
            Machine machine = new();
            block.Run(machine);
            yield return (block, machine);
        }
    }
}
