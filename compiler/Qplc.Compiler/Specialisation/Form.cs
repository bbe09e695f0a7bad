using Qplc.Compiler.Circuits;
using Qplc.Language.Support;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// What a shape can be, without its names: the arrangement of wires and tags that several paths agree on.
/// A value of this form is a row of <see cref="Width"/> wires and a row of <see cref="Tags"/> conditions.
/// </summary>
internal abstract record Form(int Width, int Tags)
{
    /// <summary>The least form that holds both the values of <paramref name="form"/>, if any, and this shape.</summary>
    public static Form Covering(Form? form, Shape shape, Fuel fuel)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Covering(form, shape, fuel));

        fuel.Spend();
        switch (shape)
        {
            case UnitShape:
                return new UnitForm();
            case QubitShape:
                return new QubitForm();
            case PairShape pair:
                var known = (PairForm?)form;
                return new PairForm(Covering(known?.First, pair.First, fuel), Covering(known?.Second, pair.Second, fuel));
            case NumeralShape numeral when form is null || form == new NumeralForm(numeral.Value):
                return new NumeralForm(numeral.Value);
            default:
                var (sum, earlier) = (shape.AsSum(), form is NumeralForm number ? number.AsSum() : (SumForm?)form);
                return new SumForm(
                    sum.Left is null ? earlier?.Left : Covering(earlier?.Left, sum.Left, fuel),
                    sum.Right is null ? earlier?.Right : Covering(earlier?.Right, sum.Right, fuel));
        }
    }

    /// <summary>The shape of this form that lies on these rows.</summary>
    public Shape On(ArraySegment<Wire> wires, ArraySegment<Condition> tags) => DeepStack.IsLow
        ? DeepStack.Continue(On, wires, tags)
        : this switch
        {
            QubitForm => new QubitShape(wires[0]),
            NumeralForm numeral => new NumeralShape(numeral.Value),
            PairForm pair => new PairShape(pair.First.On(wires, tags), pair.Second.On(wires[pair.First.Width..], tags[pair.First.Tags..])),
            SumForm { Left: { } left, Right: { } right } =>
                new SumShape(tags[0], left.On(wires, tags[1..]), right.On(wires, tags[(1 + left.Tags)..])),
            SumForm { Left: { } left } => SumShape.OfLeft(left.On(wires, tags)),
            SumForm { Right: { } right } => SumShape.OfRight(right.On(wires, tags)),
            _ => Shape.Unit,
        };

    /// <summary>Equality that, unlike a record's own, is safe at any depth.</summary>
    public static bool Same(Form? a, Form? b) => DeepStack.IsLow ? DeepStack.Continue(Same, a, b) : (a, b) switch
    {
        (PairForm x, PairForm y) => Same(x.First, y.First) && Same(x.Second, y.Second),
        (SumForm x, SumForm y) => Same(x.Left, y.Left) && Same(x.Right, y.Right),
        _ => a == b,
    };
}

internal sealed record UnitForm() : Form(0, 0);

internal sealed record QubitForm() : Form(1, 0);

internal sealed record NumeralForm(long Value) : Form(0, 0)
{
    public SumForm AsSum() => Value == 0 ? new(new UnitForm(), null) : new(null, new NumeralForm(Value - 1));
}

internal sealed record PairForm(Form First, Form Second) : Form(First.Width + Second.Width, First.Tags + Second.Tags);

/// <summary>The alternatives share wires. Its own tag, when both can occur, comes before theirs.</summary>
internal sealed record SumForm(Form? Left, Form? Right) : Form(
    Math.Max(Left?.Width ?? 0, Right?.Width ?? 0),
    (Left is null || Right is null ? 0 : 1) + (Left?.Tags ?? 0) + (Right?.Tags ?? 0));
