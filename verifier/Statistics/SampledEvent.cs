namespace Qplc.Verifier.Statistics;

/// <summary>
/// Something that happens in a run or does not. There are very many, so each is kept as the parts
/// of its description, which are put together only for a witness.
/// </summary>
/// <param name="Format">A composite format of the other four fields, in order.</param>
internal readonly record struct SampledEvent(
    string Format,
    string Subject = "",
    string Value = "",
    int Place = 0,
    int Length = 0
)
{
    public static SampledEvent Aborts => new("the run aborts");

    public static SampledEvent Diverges => new("the run never ends");

    public static SampledEvent Halts => new("the run halts");

    public static SampledEvent OddNumberOfTrues => new("the result has an odd number of tt");

    public static SampledEvent ResultIs(string result) => new("the result is {0}", result);

    public static SampledEvent VariableIs(string name, string value) => new("{0} is {1}", name, value);

    public static SampledEvent WordIs(string name, int place, string word) =>
        new("word {2} of {0} is {1}", name, word, place);

    public static SampledEvent WordRepeats(string name, int place) =>
        new("word {2} of {0} is the same as the word before", name, Place: place);

    public static SampledEvent WindowParity(string bases, int first, int length, bool isOdd)
    {
        const string Text = "in bases {0}…, the {3} qubits from place {2} have {1} parity";
        return new SampledEvent(Text, bases, ParityName(isOdd), first, length);
    }

    public static SampledEvent TotalParity(string bases, bool isOdd) =>
        new("in bases {0}…, all the qubits have {1} parity", bases, ParityName(isOdd));

    public static SampledEvent ResultWithParity(string result, string bases, bool isOdd)
    {
        var parity = $"in bases {bases}… all its qubits have {ParityName(isOdd)} parity";
        return new SampledEvent("the result is {0}, and {1}", result, parity);
    }

    public override string ToString() => string.Format(null, Format, Subject, Value, Place, Length);

    private static string ParityName(bool isOdd) => isOdd ? "odd" : "even";
}
