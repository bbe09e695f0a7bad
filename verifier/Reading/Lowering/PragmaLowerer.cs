using System.Numerics;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Gates;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Lowers Braket's pragmas that apply a unitary or a noise channel.</summary>
internal sealed class PragmaLowerer(RoutineContext context)
{
    public void Lower(PragmaStatement pragma)
    {
        context.File.Definitions.NoteBraketPragma();

        // A register stands for its qubits in order. It does not repeat the operation, as with a gate.
        var operands = pragma.Operands.Select(context.Places.ResolveQubits);
        Address[] qubits = [.. operands.SelectMany(operand => operand.Cells)];

        var operators = EvaluateOperators(pragma, qubits.Length);
        if (pragma.Name.Text != "unitary")
        {
            context.Builder.Emit(new ApplyChannel(pragma.Span, operators, qubits));
            return;
        }

        var gate = MatrixGate.Fixed(operators[0], qubits.Length);
        var use = new GateUse(gate, Arguments: [], Modifiers: []);
        context.Builder.Emit(new ApplyGate(pragma.Span, use, qubits));
    }

    private Complex[][] EvaluateOperators(PragmaStatement pragma, int qubitCount)
    {
        var name = pragma.Name.Text;
        var operators = (name, pragma.Arguments) switch
        {
            ("unitary", [_]) or ("kraus", [_, ..]) => Array.ConvertAll(pragma.Arguments, EvaluateMatrix),
            _ => NoiseChannels.Find(name, Array.ConvertAll(pragma.Arguments, EvaluateProbability)),
        };
        if (operators is null)
            throw QasmErrors.UnknownChannel(pragma.Span, name);

        var entries = Math.Pow(4, qubitCount);
        if (qubitCount == 0 || operators.Any(matrix => matrix.Length != entries))
            throw QasmErrors.WrongPragmaWidth(pragma.Span, name, qubitCount);

        var normalised = NoiseChannels.Normalise(operators, size: 1 << qubitCount);
        return normalised ?? throw QasmErrors.NotPhysical(pragma.Span, name);
    }

    private Complex[] EvaluateMatrix(ExpressionSyntax syntax)
    {
        if (syntax is not SetSyntax matrix)
            throw QasmErrors.NotSquareMatrix(syntax.Span);

        List<Complex> entries = [];
        foreach (var item in matrix.Items)
        {
            if (item is not SetSyntax row || row.Items.Length != matrix.Items.Length)
                throw QasmErrors.NotSquareMatrix(item.Span);
            entries.AddRange(row.Items.Select(entry => Evaluate(QasmType.Complex, entry).Number));
        }

        return [.. entries];
    }

    private double EvaluateProbability(ExpressionSyntax syntax) => Evaluate(QasmType.Float, syntax).Real;

    private Scalar Evaluate(QasmType type, ExpressionSyntax syntax) =>
        Folding.RequireConstant(context.Expressions.LowerAs(type, syntax), syntax.Span).Value;
}
