using System.Runtime.CompilerServices;

namespace Waxseal.Primitives.Keccak;

/// <summary>Keccak-f[1600], written once for every register width.</summary>
internal static class Permutation
{
    private static ReadOnlySpan<ulong> RoundConstants =>
    [
        0x0000000000000001, 0x0000000000008082, 0x800000000000808A, 0x8000000080008000,
        0x000000000000808B, 0x0000000080000001, 0x8000000080008081, 0x8000000000008009,
        0x000000000000008A, 0x0000000000000088, 0x0000000080008009, 0x000000008000000A,
        0x000000008000808B, 0x800000000000008B, 0x8000000000008089, 0x8000000000008003,
        0x8000000000008002, 0x8000000000000080, 0x000000000000800A, 0x800000008000000A,
        0x8000000080008081, 0x8000000000008080, 0x0000000080000001, 0x8000000080008008,
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply<T, TLanes>(ref State<T> state)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        T a00 = state[0], a01 = state[1], a02 = state[2], a03 = state[3], a04 = state[4];
        T a05 = state[5], a06 = state[6], a07 = state[7], a08 = state[8], a09 = state[9];
        T a10 = state[10], a11 = state[11], a12 = state[12], a13 = state[13], a14 = state[14];
        T a15 = state[15], a16 = state[16], a17 = state[17], a18 = state[18], a19 = state[19];
        T a20 = state[20], a21 = state[21], a22 = state[22], a23 = state[23], a24 = state[24];

        foreach (var constant in RoundConstants)
        {
            var c0 = TLanes.Xor(TLanes.Xor(a00, a05, a10), a15, a20);
            var c1 = TLanes.Xor(TLanes.Xor(a01, a06, a11), a16, a21);
            var c2 = TLanes.Xor(TLanes.Xor(a02, a07, a12), a17, a22);
            var c3 = TLanes.Xor(TLanes.Xor(a03, a08, a13), a18, a23);
            var c4 = TLanes.Xor(TLanes.Xor(a04, a09, a14), a19, a24);
            var d0 = TLanes.Xor(c4, TLanes.RotateLeft(c1, 1));
            var d1 = TLanes.Xor(c0, TLanes.RotateLeft(c2, 1));
            var d2 = TLanes.Xor(c1, TLanes.RotateLeft(c3, 1));
            var d3 = TLanes.Xor(c2, TLanes.RotateLeft(c4, 1));
            var d4 = TLanes.Xor(c3, TLanes.RotateLeft(c0, 1));
            var b00 = TLanes.Xor(a00, d0);
            var b01 = TLanes.RotateLeft(TLanes.Xor(a06, d1), 44);
            var b02 = TLanes.RotateLeft(TLanes.Xor(a12, d2), 43);
            var b03 = TLanes.RotateLeft(TLanes.Xor(a18, d3), 21);
            var b04 = TLanes.RotateLeft(TLanes.Xor(a24, d4), 14);
            var b05 = TLanes.RotateLeft(TLanes.Xor(a03, d3), 28);
            var b06 = TLanes.RotateLeft(TLanes.Xor(a09, d4), 20);
            var b07 = TLanes.RotateLeft(TLanes.Xor(a10, d0), 3);
            var b08 = TLanes.RotateLeft(TLanes.Xor(a16, d1), 45);
            var b09 = TLanes.RotateLeft(TLanes.Xor(a22, d2), 61);
            var b10 = TLanes.RotateLeft(TLanes.Xor(a01, d1), 1);
            var b11 = TLanes.RotateLeft(TLanes.Xor(a07, d2), 6);
            var b12 = TLanes.RotateLeft(TLanes.Xor(a13, d3), 25);
            var b13 = TLanes.RotateLeft(TLanes.Xor(a19, d4), 8);
            var b14 = TLanes.RotateLeft(TLanes.Xor(a20, d0), 18);
            var b15 = TLanes.RotateLeft(TLanes.Xor(a04, d4), 27);
            var b16 = TLanes.RotateLeft(TLanes.Xor(a05, d0), 36);
            var b17 = TLanes.RotateLeft(TLanes.Xor(a11, d1), 10);
            var b18 = TLanes.RotateLeft(TLanes.Xor(a17, d2), 15);
            var b19 = TLanes.RotateLeft(TLanes.Xor(a23, d3), 56);
            var b20 = TLanes.RotateLeft(TLanes.Xor(a02, d2), 62);
            var b21 = TLanes.RotateLeft(TLanes.Xor(a08, d3), 55);
            var b22 = TLanes.RotateLeft(TLanes.Xor(a14, d4), 39);
            var b23 = TLanes.RotateLeft(TLanes.Xor(a15, d0), 41);
            var b24 = TLanes.RotateLeft(TLanes.Xor(a21, d1), 2);
            a00 = TLanes.Chi(b00, b01, b02);
            a01 = TLanes.Chi(b01, b02, b03);
            a02 = TLanes.Chi(b02, b03, b04);
            a03 = TLanes.Chi(b03, b04, b00);
            a04 = TLanes.Chi(b04, b00, b01);
            a05 = TLanes.Chi(b05, b06, b07);
            a06 = TLanes.Chi(b06, b07, b08);
            a07 = TLanes.Chi(b07, b08, b09);
            a08 = TLanes.Chi(b08, b09, b05);
            a09 = TLanes.Chi(b09, b05, b06);
            a10 = TLanes.Chi(b10, b11, b12);
            a11 = TLanes.Chi(b11, b12, b13);
            a12 = TLanes.Chi(b12, b13, b14);
            a13 = TLanes.Chi(b13, b14, b10);
            a14 = TLanes.Chi(b14, b10, b11);
            a15 = TLanes.Chi(b15, b16, b17);
            a16 = TLanes.Chi(b16, b17, b18);
            a17 = TLanes.Chi(b17, b18, b19);
            a18 = TLanes.Chi(b18, b19, b15);
            a19 = TLanes.Chi(b19, b15, b16);
            a20 = TLanes.Chi(b20, b21, b22);
            a21 = TLanes.Chi(b21, b22, b23);
            a22 = TLanes.Chi(b22, b23, b24);
            a23 = TLanes.Chi(b23, b24, b20);
            a24 = TLanes.Chi(b24, b20, b21);
            a00 = TLanes.Xor(a00, TLanes.Broadcast(constant));
        }

        state[0] = a00;
        state[1] = a01;
        state[2] = a02;
        state[3] = a03;
        state[4] = a04;
        state[5] = a05;
        state[6] = a06;
        state[7] = a07;
        state[8] = a08;
        state[9] = a09;
        state[10] = a10;
        state[11] = a11;
        state[12] = a12;
        state[13] = a13;
        state[14] = a14;
        state[15] = a15;
        state[16] = a16;
        state[17] = a17;
        state[18] = a18;
        state[19] = a19;
        state[20] = a20;
        state[21] = a21;
        state[22] = a22;
        state[23] = a23;
        state[24] = a24;
    }
}
