import { Branch, depthOf, traitsOf, UNBALANCED, type Rope } from "./rope-nodes.js";

/** A branch of two balanced ropes whose depths differ by at most two, turned so that it is balanced (as an AVL tree is). */
function rotated(left: Rope, right: Rope): Branch {
  if (depthOf(left) > depthOf(right) + 1) {
    const { left: outer, right: inner } = left as Branch;
    if (!(inner instanceof Branch && inner.depth > depthOf(outer))) return new Branch(outer, new Branch(inner, right));
    return new Branch(new Branch(outer, inner.left), new Branch(inner.right, right));
  }
  if (depthOf(right) > depthOf(left) + 1) {
    const { left: inner, right: outer } = right as Branch;
    if (!(inner instanceof Branch && inner.depth > depthOf(outer))) return new Branch(new Branch(left, inner), outer);
    return new Branch(new Branch(left, inner.left), new Branch(inner.right, outer));
  }
  return new Branch(left, right);
}

/** Two balanced ropes as one. It goes as many calls deep as their depths differ, which is under 80. */
function join(left: Rope, right: Rope): Branch {
  if (left instanceof Branch && left.depth > depthOf(right) + 1) return rotated(left.left, join(left.right, right));
  if (right instanceof Branch && right.depth > depthOf(left) + 1) return rotated(join(left, right.left), right.right);
  return new Branch(left, right);
}

/** Balances a tree in place, so that each branch is paid for once, however many values share it. */
export function balance(root: Branch): void {
  for (const waiting = root.traits & UNBALANCED ? [root] : []; waiting.length > 0;) {
    const branch = waiting[waiting.length - 1];
    if (traitsOf(branch.left) & UNBALANCED) waiting.push(branch.left as Branch);
    else if (traitsOf(branch.right) & UNBALANCED) waiting.push(branch.right as Branch);
    else {
      ({
        left: branch.left,
        right: branch.right,
        depth: branch.depth,
        traits: branch.traits,
      } = join(branch.left, branch.right));
      waiting.pop();
    }
  }
}
