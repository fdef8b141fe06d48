import { branch, Branch, depthOf, isUnbalanced, type Rope } from "./rope-nodes.js";

/** A branch of two balanced ropes whose depths differ by at most two, turned so that it is balanced (as an AVL tree is). */
function rotated(left: Rope, right: Rope): Branch {
  if (depthOf(left) > depthOf(right) + 1) {
    const { left: outer, right: inner } = left as Branch;
    if (!(inner instanceof Branch && depthOf(inner) > depthOf(outer))) return branch(outer, branch(inner, right));
    return branch(branch(outer, inner.left), branch(inner.right, right));
  }
  if (depthOf(right) > depthOf(left) + 1) {
    const { left: inner, right: outer } = right as Branch;
    if (!(inner instanceof Branch && depthOf(inner) > depthOf(outer))) return branch(branch(left, inner), outer);
    return branch(branch(left, inner.left), branch(inner.right, outer));
  }
  return branch(left, right);
}

/** Two balanced ropes as one. It goes as many calls deep as their depths differ, which is under 80. */
function join(left: Rope, right: Rope): Branch {
  if (left instanceof Branch && depthOf(left) > depthOf(right) + 1) return rotated(left.left, join(left.right, right));
  if (right instanceof Branch && depthOf(right) > depthOf(left) + 1)
    return rotated(join(left, right.left), right.right);
  return branch(left, right);
}

/** Balances a tree in place, so that each branch is paid for once, however many values share it. */
export function balance(root: Rope): void {
  for (const waiting = isUnbalanced(root) ? [root] : []; waiting.length > 0;) {
    const node = waiting[waiting.length - 1];
    if (isUnbalanced(node.left)) waiting.push(node.left);
    else if (isUnbalanced(node.right)) waiting.push(node.right);
    else {
      ({ left: node.left, right: node.right, shape: node.shape } = join(node.left, node.right));
      waiting.pop();
    }
  }
}
