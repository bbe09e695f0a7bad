using Qplc.Runtime.States.Factors;

namespace Qplc.Runtime.Tests.States.Factors;

public sealed class SlotMapTests
{
    private const int Labels = 300;

    [Fact]
    public void CopiesBehaveAsSeparateDictionaries()
    {
        Random random = new(1);
        List<(SlotMap Map, Dictionary<int, Slot> Model)> copies = [(new(), [])];
        for (var step = 0; step < 5000; step++)
        {
            var (map, model) = copies[Math.Max(0, copies.Count - 1 - random.Next(3))];
            var qubit = random.Next(Labels) - 20;
            var action = random.Next(40);
            if (action == 0)
            {
                copies.Add((map.Clone(), new(model)));
            }
            else if (action < 10)
            {
                map.Remove(qubit);
                model.Remove(qubit);
            }
            else
            {
                model[qubit] = Slot.Classical(random.Next(2) == 1);
                map[qubit] = model[qubit];
            }
        }

        foreach (var ((map, model), (next, nextModel)) in copies.Zip(copies.Skip(1)))
        {
            Assert.Equal(model, map.Qubits.ToDictionary(qubit => qubit, qubit => map[qubit]));
            var differing = model.Except(nextModel).Concat(nextModel.Except(model));
            Assert.Empty(differing.Select(entry => entry.Key).Except(map.PossibleDifferences(next)));
        }
    }
}
