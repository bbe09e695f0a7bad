namespace Qplc.Runtime.Symbolic.Results;

/// <summary>Converts between the features that hold of one result, and the text of its variables.</summary>
internal interface IResultNotation
{
    ImmutableArray<(string Name, string Text)> Print(IEnumerable<Feature> holding);

    /// <summary>Text that is no value gives features that no result has.</summary>
    IEnumerable<Feature> Parse(string variable, string text);
}
