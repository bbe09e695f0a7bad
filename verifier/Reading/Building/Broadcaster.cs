using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Building;

/// <summary>
/// Repeats an instruction along whole registers. With a register <c>r</c> of two qubits,
/// <c>cx a, r;</c> becomes <c>cx a, r[0]; cx a, r[1];</c>.
/// </summary>
internal sealed class Broadcaster(RoutineBuilder builder, LoopBuilder loops)
{
    /// <param name="instructionOn">Makes the instruction, given one cell of each operand.</param>
    public void Emit(Operand[] operands, SourceSpan span, Func<Address[], Instruction> instructionOn)
    {
        if (Array.TrueForAll(operands, operand => operand.IsSingle))
        {
            var cells = Array.ConvertAll(operands, operand => operand.Place.Cells[0]);
            builder.Emit(instructionOn(cells));
            return;
        }

        var count = CommonLength(operands, span);
        if (count is not Constant constant)
        {
            loops.EmitCountedLoop(count, span, EmitStep);
            return;
        }

        var length = (int)constant.Value.Integer;
        for (var step = 0; step < length; step++)
            EmitStep(Constant.Int(step));

        void EmitStep(Expression step)
        {
            var cells = Array.ConvertAll(operands, operand => operand.CellAt(step));
            builder.Emit(instructionOn(cells));
        }
    }

    /// <summary>
    /// The length of the registers, as a constant if any of them has one. Lengths that cannot be
    /// compared now are compared at run time.
    /// </summary>
    private Expression CommonLength(Operand[] operands, SourceSpan span)
    {
        var registers = operands.Where(operand => !operand.IsSingle);
        var lengths = registers.Select(register => register.Count).ToList();
        var constants = lengths.OfType<Constant>().ToList();
        if (constants.Distinct().Count() > 1)
            throw QasmErrors.RegisterSizesDiffer(span);

        if (constants.Count < lengths.Count)
        {
            foreach (var length in lengths.Skip(1))
                builder.AssertEqual(lengths[0], length, QasmErrors.RegisterSizesDifferAtRunTime(span));
        }

        return constants.FirstOrDefault() ?? lengths[0];
    }
}
