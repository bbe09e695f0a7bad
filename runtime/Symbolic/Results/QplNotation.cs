namespace Qplc.Runtime.Symbolic.Results;

/// <summary>Results as QPL values.</summary>
internal sealed class QplNotation(IEnumerable<string> variables) : IResultNotation
{
    public ImmutableArray<(string Name, string Text)> Print(IEnumerable<Feature> holding) =>
        new FeaturePrinter(holding).Print(variables);

    public IEnumerable<Feature> Parse(string variable, string text) => FeatureScanner.Scan(variable, text);
}
