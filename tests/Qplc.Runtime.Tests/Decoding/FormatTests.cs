using System.Reflection;
using Qplc.Language.Diagnostics;
using static Qplc.Runtime.Tests.Decoding.Counts;

namespace Qplc.Runtime.Tests.Decoding;

/// <summary>Unless a test says otherwise, two shots are 1, 0, 0 from index 0, and one is 1, 1, 0.</summary>
public sealed class FormatTests
{
    private const string Expected = "100:2 110:1";

    [Theory]
    [InlineData("{'001': np.int64(2), np.str_('011'): np.int64(1)}")]
    [InlineData("defaultdict(<class 'int'>, {'001': 2, '011': 1})")]
    [InlineData("{1: 2, 3: 1}")]
    [InlineData("""{"1": 2, "3": 1}""")]
    [InlineData("[1, 3, 1]")]
    [InlineData("1\n3\n1\n")]
    [InlineData("Counter({(1, 0, 0): 2, (1, 1, 0): 1})")]
    [InlineData("Counter({(np.uint8(1), np.uint8(0), np.uint8(0)): 2, (1, 1, 0): 1})")]
    [InlineData("""{"(np.uint8(1), np.uint8(0), np.uint8(0))": 2, "(1, 1, 0)": 1}""")]
    [InlineData("[[1 0 0]\n [1 1 0]\n [1 0 0]]")]
    [InlineData("[[1. 0. 0.]\n [1. 1. 0.]\n [1. 0. 0.]]")]
    [InlineData("[[ True False False]\n [ True  True False]\n [ True False False]]")]
    [InlineData("array([[1, 0, 0],\n [1, 1, 0],\n [1, 0, 0]], shape=(3, 3), dtype=uint8)")]
    [InlineData("['001' '011' '001']")]
    [InlineData("1 0 0\n1 1 0\n1.0e+00 0.0e+00 0.0e+00\n")]
    [InlineData("[1, 0, 0]\n[1, 1, 0]\n[1, 0, 0]")]
    [InlineData("[('01', '100'), ('11', '110'), ('00', '100')]")]
    [InlineData("""[{"result": [1, 0, 0]}, {"result": [1, 1, 0]}, {"result": [1, 0, 0]}]""")]
    public void ReadsWhatPythonPrints(string text) => Assert.Equal(Expected, Summarise(Read(text)));

    [Theory]
    [InlineData("001,2\n011,1")]
    [InlineData("001\t2\r\n011\t1\r\n\r\n")]
    [InlineData("Measurement outcome,Frequency\n001,2\n011,1\n,\n")]
    [InlineData("\"Ergebnis\";\"Anzahl\"\n\"001\";2\n\"011\";1")]
    [InlineData("sep=;\n=\"001\";2\n'011;1")]
    [InlineData("count,bitstring\n2,001\n1,011")]
    [InlineData(",state,counts,probability\n0,001,2,0.667\n1,011,1,0.333")]
    [InlineData(",0\n001,2\n011,1")]
    [InlineData(",result\n0,001\n1,011\n2,001")]
    [InlineData("bitstring\n001\n011\n001")]
    [InlineData("outcome,count\n\"(1, 0, 0)\",2\n\"(1, 1, 0)\",1")]
    [InlineData("(1, 0, 0)\t2\n(1, 1, 0)\t1")]
    [InlineData("1,0,0\n1,1,0\n1,0,0")]
    [InlineData(",0,1,2\n0,1,0,0\n1,1,1,0\n2,1,0,0")]
    [InlineData(",result_2,c_0,result_0,result_1\n0,0,1,1,0\n1,0,1,1,1\n2,0,0,1,0")]
    [InlineData("result[2],result[1],result[0],count\n0,0,1,2\n0,1,1,1")]
    public void ReadsTables(string text)
    {
        var counts = Read(text);
        Assert.Equal(Expected, Summarise(counts));
        Assert.Empty(counts.Warnings);
    }

    [Theory]
    [InlineData("001\t1000\n011\t10", "100:1000 110:10")]
    [InlineData("001,\"1,024\"\n011,10", "100:1024 110:10")]
    [InlineData("001;0,75\n011;0,25", "100:0.75 110:0.25")]
    [InlineData("001,75%\n011,25%", "100:0.75 110:0.25")]
    public void ReadsNumbersAsSpreadsheetsShowThem(string text, string expected) =>
        Assert.Equal(expected, Summarise(Read(text)));

    [Theory]
    [InlineData("1,2\n11,1")]
    [InlineData("1\n11\n1")]
    public void PutsBackLeadingZerosAndSaysSo(string text)
    {
        var counts = Read(text);
        Assert.Equal(Expected, Summarise(counts));
        Assert.Contains("leading zeros", Assert.Single(counts.Warnings).Message);
    }

    [Theory]
    [InlineData(
        """{"measurements": [[1, 0, 0], [1, 1, 0], [1, 0, 0]], "measuredQubits": [2, 0, 0], "outputs": null}"""
    )]
    [InlineData("""{"measurementCounts": {"100": 2, "110": 1}}""")]
    [InlineData(
        """
            {"DataFormat": "microsoft.quantum-results.v2", "Results": [{"Histogram": [
              {"Outcome": [1, 0, 0], "Count": 2},
              {"Outcome": {"Item1": [0, 1], "Item2": [1, 1, 0]}, "Count": 1}]}]}
            """
    )]
    [InlineData(
        """
            {"qubits": [], "bits": [["result", [2]], ["c", [0]], ["result", [0]], ["result", [1]]],
             "shots": {"width": 4, "array": [[32], [112], [96]]}}
            """
    )]
    [InlineData(
        """
            {"qubits": [], "bits": [["result", [0]], ["result", [1]], ["result", [2]]], "counts": [
              {"outcome": {"width": 3, "array": [[128]]}, "count": 2},
              {"outcome": {"width": 3, "array": [[192]]}, "count": 1}]}
            """
    )]
    [InlineData(
        """
            {"cirq_type": "ResultDict", "records": {
              "result_2": {"packed_digits": "00", "binary": true, "shape": [3, 1, 1]},
              "result_0": {"packed_digits": "54", "binary": true, "shape": [3, 2, 1]},
              "result_1": {"packed_digits": "40", "binary": true, "shape": [3, 1, 1]}}}
            """
    )]
    [InlineData("c_0=101\nresult_0=111\nresult_1=010\nresult_2=000")]
    [InlineData("result=111, 010, 000")]
    [InlineData(
        "HEADER\tschema_id\tlabeled\nSTART\nMETADATA\tentry_point\nOUTPUT\tRESULT_ARRAY\t100\nEND\t0\n"
            + "START\nOUTPUT\tTUPLE\t2\nOUTPUT\tARRAY\t1\nOUTPUT\tRESULT\t1\nOUTPUT\tARRAY\t3\n"
            + "OUTPUT\tRESULT\t1\nOUTPUT\tRESULT\t0\nOUTPUT\tRESULT\t0\nEND\t0\n"
            + "START\nOUTPUT\tRESULT\t0\t3_a2r\nOUTPUT\tARRAY\t3\t0_a\nOUTPUT\tRESULT\t1\t1_a0r\n"
            + "OUTPUT\tRESULT\t1\t2_a1r\nEND\t0\n"
    )]
    [InlineData("""{"bitOrder": "index0First", "counts": {"100": 2, "110": 1}}""")]
    [InlineData("""{"bitOrder": "index0Last", "shots": [[0, 0, 1], [0, 1, 1], [0, 0, 1]]}""")]
    [InlineData(
        """{"bits": ["result[1]", "c[0]", "result[0]", "result[2]"], "counts": {"0110": 2, "1010": 1}}"""
    )]
    public void ReadsFormatsThatSettleTheOrder(string text)
    {
        var counts = Read(text);
        Assert.Equal(Expected, Summarise(counts));
        Assert.Null(counts.AssumedOrder);
    }

    [Theory]
    [InlineData("{1: 0.75, 3: 0.25}")]
    [InlineData("""{"quasi_dists": [{"001": 0.75, "011": 0.25}]}""")]
    [InlineData("""{"Histogram": ["[1, 0, 0]", 0.75, "[1, 1, 0]", 0.25]}""")]
    [InlineData("""{"measurements": null, "measurementProbabilities": {"100": 0.75, "110": 0.25}}""")]
    public void ReadsProbabilities(string text)
    {
        var counts = Read(text);
        Assert.Equal("100:0.75 110:0.25", Summarise(counts));
        Assert.True(counts.AreProbabilities);
    }

    [Fact]
    public void TakesTheShotsBehindBraketsProbabilities()
    {
        var text = """{"measurementProbabilities": {"100": 1.0}, "taskMetadata": {"shots": 40}}""";
        Assert.Equal(40, Read(text).StatedShots);
    }

    /// <summary>IBM Runtime's own encoder saved this array, of twelve shots.</summary>
    [Fact]
    public void ReadsAJobOfIbmRuntime()
    {
        const string Job = """
            {"__type__": "PrimitiveResult", "__value__": {"pub_results": [
              {"__type__": "SamplerPubResult", "__value__": {"data": {"__type__": "DataBin", "__value__": {
                "field_names": ["result"], "shape": [], "fields": {"result": {
                  "__type__": "BitArray", "__value__": {"num_bits": 3, "array": {"__type__": "ndarray", "__value__":
            "eJyb7BfqGxDJyFDGUK2eklqcXKRupaBeU2qorqOgnpZfVFKUmBefX5SSChJ3S8wpTgWKF2ckFqQC+RqGRjoKhpo6CrUK5AIuZiQAAMfLG+s="
            }}}}}}}}]}}
            """;
        Assert.Equal("110:12", Summarise(Read(Job)));
    }

    [Theory]
    [InlineData("2, 2", "False", new byte[] { 2, 1, 0, 6 })]
    [InlineData("1, 2, 2", "False", new byte[] { 2, 1, 0, 6 })]
    [InlineData("2, 2", "True", new byte[] { 2, 0, 1, 6 })]
    public void ReadsABitArrayOfSeveralBytes(string shape, string isFortran, byte[] data)
    {
        var counts = Read(BitArray(10, shape, data, isFortran), "bit[10] result;", width: 10);
        Assert.Equal("0110000000:1 1000000001:1", Summarise(counts));
    }

    [Theory]
    [InlineData("[[One, Zero, Zero], [One, Loss, Zero]]")]
    [InlineData("[([Loss], [One, One, Zero]), ([Zero], [One, Zero, Zero])]")]
    [InlineData("""[[1, 0, 0], [1, "-", 0]]""")]
    [InlineData("""{"001": 1, "0L1": 1}""")]
    [InlineData("START\nOUTPUT\tRESULT_ARRAY\t100\nEND\t0\nSTART\nEND\t1\n")]
    public void KeepsAShotWithALostQubitApart(string text)
    {
        var counts = Read(text);
        Assert.Equal(("100:1", 1), (Summarise(counts), counts.Lost));
    }

    [Theory]
    [InlineData("[[1 0 0]\n ...\n [1 0 0]]", "left out")]
    [InlineData("BitArray(<shape=(), num_shots=5, num_bits=3>)", "get_counts")]
    [InlineData("[[[1 0 0] [1 1 0]] [[1 0 0] [1 1 0]]]", "more axes")]
    [InlineData("{10: 5}", "as an integer")]
    [InlineData("""{"1": 2, "11": 1}""", "leading zeros")]
    [InlineData("01,2\n11,1", "has 2 bits")]
    [InlineData("001 1000\n011 10", "one shot")]
    [InlineData("(1, 0, 0) 11", "one shot")]
    [InlineData("1.1E+11,5", "rounded")]
    [InlineData("2,001\n1,011", "looks like a key")]
    [InlineData("5,110\n3,111", "looks like a key")]
    [InlineData("001,2\n011", "1 cells")]
    [InlineData("a,b,c\n001,1,2", "'a', 'b', 'c'")]
    [InlineData("hello", "not JSON")]
    [InlineData("""{"data": {"meas": {"samples": ["0x1"]}}}""", "among 'meas'")]
    [InlineData("""{"status": "QUEUED"}""", "among 'status'")]
    [InlineData("result_0=11\nresult_1=10", "bit 2 of 'result' is not")]
    [InlineData("result=1, 1, 0, 1", "bit 3")]
    [InlineData("result_0=11\nresult_1=1\nresult_2=1", "numbers of shots")]
    [InlineData("START\nOUTPUT\tRESULT_ARRAY\t100\n", "cut short")]
    [InlineData("""{"__type__": "ndarray", "__value__": "eJyb7Bfq"}""", "damaged")]
    [InlineData("""{"Results": [{"Histogram": []}, {"Histogram": []}]}""", "2 circuits")]
    public void RefusesWithTheCause(string text, string cause) => Assert.Contains(cause, Refusal(text));

    [Fact]
    public void RefusesArraysThatAreNotOneCircuitsResult()
    {
        Assert.Contains("sweep", Refusal(BitArray(3, "2, 1, 1", [1, 3])));
        Assert.Contains("limit", Refusal(BitArray(3, "999999999, 1", [1])));
        Assert.Contains("'meas'", Refusal($$"""{"meas": {{BitArray(3, "1, 1", [1])}} }"""));
    }

    [Fact]
    public void DamageToAnyFormatIsADiagnosticAndNeverACrash()
    {
        var samples = typeof(FormatTests)
            .GetMethods()
            .SelectMany(test =>
                test.GetCustomAttributes<InlineDataAttribute>().SelectMany(row => row.GetData(test))
            )
            .Select(arguments => (string)arguments[0])
            .Append(BitArray(3, "2, 1", [1, 3]))
            .Order(StringComparer.Ordinal);
        string[] insertions =
        [
            "",
            "",
            "0",
            "9",
            "-1",
            "[",
            "]",
            "{}",
            "[]",
            "null",
            "\"",
            "'",
            ",",
            "\n",
            "(",
        ];

        Random random = new(1);
        foreach (var sample in samples.SelectMany(text => Enumerable.Repeat(text, 60)))
        {
            var start = random.Next(sample.Length);
            var end = Math.Min(sample.Length, start + random.Next(4));
            var damaged = sample[..start] + insertions[random.Next(insertions.Length)] + sample[end..];
            var failure = Record.Exception(() => Read(damaged));
            Assert.True(failure is null or DiagnosticException, $"{damaged}\n{failure}");
        }
    }
}
