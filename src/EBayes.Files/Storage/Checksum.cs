using System.Security.Cryptography;
using System.Text;

namespace EBayes.Files.Storage;

/// <summary>SHA-256, in hexadecimal.</summary>
internal static class Checksum
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>The checksum of some texts in order, which no other sequence of texts shares.</summary>
    public static string Of(params IEnumerable<string> texts) => Of(Encoding.UTF8.GetBytes(string.Join('\0', texts)));
}
