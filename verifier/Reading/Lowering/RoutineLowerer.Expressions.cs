using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

// Expressions. The calls and measurements inside one become instructions before it.
internal sealed partial class RoutineLowerer
{
    private static bool IsAngular(QasmType type) => type.Kind is TypeKind.Float or TypeKind.Angle;

    private static Load ValueOf(Place place, SourceSpan span) =>
        place.Type is { IsArray: true } or { Kind: TypeKind.Qubit }
            ? throw QasmErrors.Unreadable(span, $"expected a number or bits, not {place.Type}")
            : new(place.Type, place.Cells);

    private Expression ValueAs(QasmType type, Phrase phrase) =>
        file.Conversions.To(type, Value(phrase, IsAngular(type)), phrase.Span);

    private Expression Integer(Phrase phrase) =>
        Value(phrase) is var value && value.Type.IsInteger
            ? value
            : throw QasmErrors.Unreadable(phrase.Span, $"expected an integer, not {value.Type}");

    /// <summary>Inside an angle, an integer division that truncates is likely a slip.</summary>
    private Expression Value(Phrase phrase, bool inAngle = false)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Value, phrase, inAngle);
        if (PlaceOf(phrase) is { } place)
            return ValueOf(place, phrase.Span);
        return phrase switch
        {
            LiteralPhrase literal => Literals.Of(literal, isReal: inAngle && file.IsVersion2),
            NamePhrase name => Find(name.Name).Value!,
            UnaryPhrase unary => file.Operators.Apply(unary.Operator, Value(unary.Operand, inAngle)),
            BinaryPhrase { Operator.Text: "&&" or "||" } logic => LowerLogic(logic),
            BinaryPhrase { Operator.Text: "in", Right: SetPhrase set } test => IsAmong(
                Value(test.Left),
                test.Operator,
                set.Items
            ),
            BinaryPhrase { Operator.Text: "in" } test => throw QasmErrors.Unreadable(
                test.Right.Span,
                "expected a set, as in {0, 3}"
            ),
            BinaryPhrase binary => Combine(
                Value(binary.Left, inAngle),
                binary.Operator,
                binary.Right,
                inAngle
            ),
            CastPhrase cast => ValueAs(TypeOf(cast.Type), cast.Operand),
            IndexPhrase index => ReadBits(Value(Unindexed(index)), index.Selectors[^1]),
            CallPhrase call => LowerFunction(call, inAngle),
            MeasurePhrase measure => LowerMeasurement(measure),
            DurationPhrase => Literals.Duration(double.NaN),
            _ => throw QasmErrors.Unreadable(phrase.Span, "a set or a range cannot stand here"),
        };
    }

    private Expression Combine(Expression left, Lexeme sign, Phrase right, bool inAngle) =>
        file.Operators.Apply(
            left,
            sign,
            Value(right, inAngle),
            inAngle ? (a, b) => file.WarnOfTruncation(sign.Span, a, b) : null
        );

    private Expression LowerFunction(CallPhrase call, bool inAngle)
    {
        if (file.Subroutines.TryGetValue(call.Name.Text, out var callee))
            return LowerCall(callee, call)
                ?? throw QasmErrors.Unreadable(call.Span, $"'{call.Name.Text}' returns no value");
        if (call.Name.Text != "sizeof")
            return file.Functions.Apply(
                call.Name,
                [.. call.Arguments.Select(argument => Value(argument, inAngle))]
            );

        var shape =
            call.Arguments is [var whole, ..] and { Length: <= 2 } && PlaceOf(whole) is { } place
                ? Shape(place.Type)
                : [];
        var axis = call.Arguments is [_, var given] ? Size(given) : 0;
        return axis < shape.Length
            ? Folding.Integer(shape[axis])
            : throw QasmErrors.Unreadable(call.Span, "sizeof takes an array and one of its dimensions");
    }

    private Expression IsAmong(Expression value, Lexeme at, Phrase[] items) =>
        items
            .Select(item => file.Operators.Apply(value, at with { Text = "==" }, Value(item)))
            .Aggregate((Expression)new Constant(QasmType.Bool, Scalar.Of(false)), (before, next) =>
                Either(before, true, next)
            );

    private static Expression Either(Expression left, bool deciding, Expression right) =>
        left is not Constant known ? new ShortCircuit(left, deciding, right)
        : known.Value.IsTrue == deciding ? left
        : right;

    private Expression LowerLogic(BinaryPhrase logic)
    {
        var (left, deciding) = (ValueAs(QasmType.Bool, logic.Left), logic.Operator.Text == "||");
        if (!HasEffect(logic.Right))
            return Either(left, deciding, ValueAs(QasmType.Bool, logic.Right));

        var (result, done) = (Temporary(left, logic.Span), new Label());
        Load soFar = new(QasmType.Bool, result.Cells);
        Emit(
            new Jump(
                logic.Span,
                done,
                deciding ? file.Operators.Apply(logic.Operator with { Text = "!" }, soFar) : soFar
            )
        );
        AssignTo(result, logic.Right);
        Mark(done);
        return soFar;
    }

    private bool HasEffect(Phrase phrase)
    {
        for (Stack<Phrase> pending = new([phrase]); pending.TryPop(out var next); )
        {
            if (
                next is MeasurePhrase
                || (next is CallPhrase called && file.Subroutines.ContainsKey(called.Name.Text))
            )
                return true;
            Phrase[] parts = next switch
            {
                UnaryPhrase unary => [unary.Operand],
                BinaryPhrase binary => [binary.Left, binary.Right],
                CastPhrase cast => [cast.Operand],
                CallPhrase call => call.Arguments,
                IndexPhrase index => [index.Whole, .. index.Selectors],
                SetPhrase set => set.Items,
                RangePhrase range => [.. new[] { range.Start, range.Step, range.Stop }.OfType<Phrase>()],
                _ => [],
            };
            Array.ForEach(parts, pending.Push);
        }

        return false;
    }
}
