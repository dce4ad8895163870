// What the server and the client exchange. The same schemas describe the commands' output.
import { z } from "zod";

export const User = z.object({ login: z.string() });
export type User = z.infer<typeof User>;

export const Draft = z.object({ title: z.string().trim().min(1), body: z.string(), labels: z.array(z.string()) });
export type Draft = z.infer<typeof Draft>;

export const Issue = z.object({ number: z.int(), ...Draft.shape, author: User, createdAt: z.iso.datetime() });
export type Issue = z.infer<typeof Issue>;

export const Refusal = z.object({ message: z.string() });
