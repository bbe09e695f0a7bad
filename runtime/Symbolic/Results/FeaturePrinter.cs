using System.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Support;

namespace Qplc.Runtime.Symbolic.Results;

/// <summary>Turns the features that hold of one result back into QPL values.</summary>
internal sealed class FeaturePrinter
{
    private readonly Dictionary<string, Feature> shapes = [];

    /// <summary>The value of each bit or number that is not zero.</summary>
    private readonly Dictionary<string, long> numbers = [];

    public FeaturePrinter(IEnumerable<Feature> holding)
    {
        foreach (var feature in holding)
        {
            if (feature.IsShape)
                shapes.Add(feature.Place, feature);
            else
                numbers[feature.Place] = numbers.GetValueOrDefault(feature.Place) | (1L << feature.Index);
        }
    }

    /// <summary>Gives the layout of a bit or a number whose value is still open, and otherwise null.</summary>
    public Func<Feature, Layout?>? OpenPlace { get; init; }

    public ImmutableArray<(string Name, string Text)> Print(IEnumerable<string> variables)
    {
        var qubitCount = 0;
        LayoutPrinter printer = new(_ => $"q{qubitCount++}");
        return [.. variables.Select(name => (name, printer.Print(ValueAt(name))))];
    }

    public Layout ValueAt(string place)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(ValueAt, place);

        var shape = shapes[place];
        if (OpenPlace?.Invoke(shape) is { } open)
            return open;

        return shape.Kind switch
        {
            FeatureKind.Bit when numbers.ContainsKey(place) => new ConstructorLayout("tt", []),
            FeatureKind.Bit => new ConstructorLayout("ff", []),
            FeatureKind.Number => new NumberLayout(numbers.GetValueOrDefault(place)),
            FeatureKind.Qubit => new QubitLayout(Wire: 0),
            FeatureKind.List => new ListLayout(ItemsAt(place)),
            FeatureKind.Tuple => new TupleLayout(FieldsOf(shape)),
            FeatureKind.Constructor => new ConstructorLayout(shape.Name, FieldsOf(shape)),
            _ => throw new UnreachableException(),
        };
    }

    private ImmutableArray<Layout> ItemsAt(string list)
    {
        var places = Enumerable.Range(0, int.MaxValue).Select(index => Feature.ItemOf(list, index));
        return [.. places.TakeWhile(shapes.ContainsKey).Select(ValueAt)];
    }

    private ImmutableArray<Layout> FieldsOf(Feature shape)
    {
        var fields =
            from index in Enumerable.Range(0, shape.Index)
            select ValueAt(Feature.FieldOf(shape.Place, index));
        return [.. fields];
    }
}
