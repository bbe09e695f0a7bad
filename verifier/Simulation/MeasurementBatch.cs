using Qplc.Runtime.States;
using Qplc.Verifier.Liveness;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Simulation;

/// <summary>
/// Consecutive measurements that are made as one. The state is then split once for each joint
/// result, where one measurement at a time would copy it at every level.
/// </summary>
internal sealed class MeasurementBatch
{
    private readonly Frame frame;
    private readonly int start;
    private readonly List<(int Qubit, int Bit)> cells = [];

    /// <summary>Starts a batch with the measurement that a branch is about to make.</summary>
    public MeasurementBatch(Branch branch, MeasureQubit first)
    {
        frame = branch.Frame;
        start = branch.Position;
        cells.Add((branch.Locate(first.Qubit), branch.Locate(first.Bit)));
    }

    public int Count => cells.Count;

    /// <summary>The position after the last measurement.</summary>
    private int End => start + cells.Count;

    /// <summary>
    /// Takes in the measurements that follow, as long as every bit is kept. Results that differ in
    /// a dead bit should merge before the next measurement splits them further.
    /// </summary>
    public void Extend()
    {
        var code = frame.Routine.Code;
        HashSet<int> measured = [cells[0].Qubit];
        while (End < code.Count)
        {
            if (code[End] is not MeasureQubit { Qubit: FixedAddress qubit, Bit: FixedAddress bit })
                return;

            var keepsLastBit = frame.Live[End].Contains(cells[^1].Bit);
            var keepsThisBit = frame.Live[End + 1].Contains(bit.Cell);
            if (!keepsLastBit || !keepsThisBit || !measured.Add(qubit.Cell))
                return;
            cells.Add((qubit.Cell, bit.Cell));
        }
    }

    /// <summary>Checks that the qubits may be used, and returns their labels.</summary>
    public List<int> UseQubits(Branch branch) => cells.ConvertAll(pair => branch.UseQubit(pair.Qubit));

    /// <summary>Measuring removes qubits from a state. This puts back those still live.</summary>
    public void RestoreLiveQubits(QuantumState state, bool[] values)
    {
        for (var i = 0; i < cells.Count; i++)
        {
            var qubit = cells[i].Qubit;
            if (frame.Live[End].Contains(qubit))
                state.Prepare(frame.LabelOf(qubit), values[i]);
        }
    }

    /// <summary>Writes the bits, and moves a branch past the batch.</summary>
    public void Record(Branch branch, bool[] values)
    {
        for (var i = 0; i < cells.Count; i++)
        {
            branch[cells[i].Bit] = values[i] ? 1 : 0;
            branch.MoveToNext();
        }
    }
}
