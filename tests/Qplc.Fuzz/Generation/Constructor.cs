namespace Qplc.Fuzz.Generation;

/// <summary>One way to make or to match a value of a type.</summary>
/// <param name="Format">Its source text, with <c>{n}</c> in place of field n.</param>
internal sealed record Constructor(string Format, params ImmutableArray<DataType> Fields)
{
    public string Apply(IEnumerable<string> fields) => string.Format(null, Format, [.. fields]);

    /// <summary>The pattern that binds these variables, or the expression that moves them in.</summary>
    public string Apply(IEnumerable<Local> fields) => Apply(fields.Select(field => field.Name));

    /// <summary>The positions of the fields that hold values of a type, directly or in a list.</summary>
    public List<int> FieldsContaining(DataType type)
    {
        var positions = Enumerable.Range(0, Fields.Length);
        return [.. positions.Where(position => Fields[position].Contains(type))];
    }
}
