namespace Qplc.Verifier.Fitting;

/// <summary>
/// The parities of marginals that a sample of the program never breaks, such as a constant bit,
/// two equal bits, or a stabiliser of any weight. A shot that breaks one is probably impossible.
/// </summary>
/// <param name="Count">How many independent parities there are.</param>
/// <param name="BrokenIn">The rows that break at least one.</param>
internal sealed record Parities(int Count, RowSet BrokenIn)
{
    /// <summary>
    /// Gaussian elimination, on the rows from <paramref name="firstTrainingRow"/> on. What is left
    /// of a marginal that the others determine there is the set of rows where they do not.
    /// </summary>
    public static Parities Learn(List<ShotEvent> marginals, int firstTrainingRow, int rows)
    {
        // With more marginals than training rows, parities would hold by chance.
        var blockSize = Math.Max(1, (rows - firstTrainingRow) / 2);
        var count = 0;
        RowSet brokenIn = new(rows);
        foreach (var block in marginals.Where(each => !each.IsParity).Chunk(blockSize))
        {
            Dictionary<int, RowSet> byLastRow = new() { [rows - 1] = RowSet.First(rows, rows) };
            foreach (var marginal in block)
            {
                var rest = marginal.Rows.Copy();
                while (byLastRow.TryGetValue(rest.Last(), out var pivot))
                    rest.SymmetricExceptWith(pivot);

                if (rest.Last() >= firstTrainingRow)
                {
                    byLastRow[rest.Last()] = rest;
                    continue;
                }

                count++;
                brokenIn.UnionWith(rest);
            }
        }

        return new(count, brokenIn);
    }
}
